package bands.discovery.count;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Candidate;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.ReferenceData;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandCountTest {
  private static final Options ALONE = Options.defaults().withConcurrency(1);

  private static int chosen(Graph graph, Options options) {
    return Discovery.discover(graph, options, Monitor.NONE).bands().size();
  }

  private static Graph times(Graph graph, double factor) {
    return graph.reweighted((node, neighbour, weight) -> weight * factor);
  }

  private static Graph random(int nodes, double density, long seed) {
    return Samples.planted(nodes, new int[0], new double[] {density}, seed).graph();
  }

  @ParameterizedTest
  @CsvSource({
    "1, true",
    "1, false",
    "2, true",
    "2, false",
    "3, true",
    "3, false",
    "4, true",
    "4, false"
  })
  void choosesThePlantedNumberOfBands(int planted, boolean orderGiven) {
    int[][] widths = {{}, {30}, {20, 80}, {15, 60, 160}};
    double[][] densities = {{0.05}, {0.6, 0.01}, {0.8, 0.2, 0.005}, {0.95, 0.5, 0.12, 0.003}};
    Sample sample = Samples.planted(600, widths[planted - 1], densities[planted - 1], planted);
    Options options =
        orderGiven ? Options.defaults().withGivenOrder(sample.trueOrder()) : Options.defaults();
    Result result = Discovery.discover(sample.graph(), options, Monitor.NONE);
    assertThat(result.bands()).hasSize(planted);
    assertThat(result.warnings()).hasSize(planted == 1 ? 1 : 0);
  }

  @Test
  void choosesMoreThanTenBandsWhereTheyAreReal() {
    Graph graph =
        Checks.graph(
            150,
            edges ->
                IntStream.range(0, 150 * 150)
                    .forEach(
                        p ->
                            edges.add(
                                p / 150, p % 150, 1000 * (15 - Math.abs(p / 150 - p % 150) / 10))));
    assertThat(chosen(graph, ALONE.withGivenOrder(Permutations.identity(150)))).isEqualTo(15);
  }

  @ParameterizedTest
  @EnumSource(names = {"BERNOULLI", "DEGREE_CORRECTED"})
  void randomGraphsGetOneBand(Model model) {
    Options options = ALONE.withModel(model).withRefinementRounds(30);
    IntStream sizes = IntStream.range(0, 20).map(i -> (int) (15 * Math.pow(1.2, i)));
    assertThat(sizes.filter(n -> chosen(random(n, (2.0 + n % 9) / n, n), options) > 1))
        .hasSizeLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5, 100, 100.5, -1})
  void noUnitOfTheWeightsTurnsNoiseIntoBands(double weight) {
    Graph graph = times(random(weight < 0 ? 50 : 200, 0.05, 1), weight);
    Result result = Discovery.discover(graph, ALONE, Monitor.NONE);
    assertThat(result.bands()).hasSize(1);
    assertThat(result.warnings()).singleElement().asString().contains("random graph", "Give k");
  }

  @Test
  void theUnitOfCountsDoesNotChangeTheChoice() {
    Graph graph = Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1).graph();
    Result result = Discovery.discover(graph, ALONE, Monitor.NONE);
    assertThat(result.bands()).hasSizeGreaterThan(1);
    for (double factor : new double[] {100, 1e6}) {
      Result scaled = Discovery.discover(times(graph, factor), ALONE, Monitor.NONE);
      assertThat(scaled.bands()).hasSameSizeAs(result.bands());
      assertThat(Checks.order(scaled)).isEqualTo(Checks.order(result));
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aPathHasBands(Model model) {
    assertThat(chosen(Samples.paths(1, 200, 1).graph(), ALONE.withModel(model))).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"labelled/karate", "links/Power"})
  void smallAndThinGraphsHaveBands(String name) {
    Graph graph = ReferenceData.sample(name).graph();
    assertThat(chosen(graph, ALONE)).isGreaterThan(1);
    assertThat(chosen(graph, ALONE.withModel(Model.DEGREE_CORRECTED))).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTableHasCornersOnlyIfItIsNested(boolean nested) {
    Random random = new Random(1);
    EdgeList edges = new EdgeList();
    for (int row = 0; row < 25; row++) {
      for (int column = 0; column < 80; column++) {
        double chance = nested ? 12 / Math.pow((row + 1) * (column + 1), 0.8) : 0.2;
        edges.add(row, 25 + column, random.nextDouble() < chance ? 1 : 0);
      }
    }
    Graph graph = edges.toGraph(Shape.twoMode(25, 80), Aggregation.MAX, Monitor.NONE);
    assertThat(chosen(graph, ALONE) > 1).isEqualTo(nested);
  }

  @Test
  void smoothDataGetsFewBands() {
    double[] points = new Random(1).doubles(200).toArray();
    EdgeList edges = new EdgeList();
    for (int node = 0; node < points.length; node++) {
      double point = points[node];
      double[] distances = Arrays.stream(points).map(other -> Math.abs(other - point)).toArray();
      for (int near : Arrays.copyOfRange(Permutations.sortedBy(distances), 1, 11)) {
        edges.add(node, near, 1 - distances[near]);
      }
    }
    assertThat(chosen(edges.toGraph(Shape.oneMode(200), Aggregation.MAX, Monitor.NONE), ALONE))
        .isBetween(2, 10);
    assertThat(chosen(Samples.complete(100, 1).graph(), ALONE)).isBetween(2, 10);
  }

  @Property(seed = "25", tries = 60)
  void aProfileMarksTheChosenNumberOfBands(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Graph graph = Matrix.random(random, 50, model, twoMode, false).graph();
    Options options = ALONE.withModel(model).withRefinementRounds(10);
    int maxK = 1 + random.nextInt(6);
    List<Candidate> profile = Discovery.profile(graph, maxK, options, Monitor.NONE);
    assertThat(profile).filteredOn(Candidate::chosen).containsExactly(Candidate.best(profile));
    assertThat(Candidate.best(profile).k()).isEqualTo(Math.min(maxK, chosen(graph, options)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5})
  void graphsWithoutEdgesGetOneBand(int nodes) {
    for (Model model : Model.values()) {
      assertThat(chosen(Checks.graph(nodes, edges -> {}), ALONE.withModel(model))).isOne();
    }
  }

  /** A star needs the shuffled copies. */
  @Test
  void choosingAsksForNoMemoryBeyondTheEstimate() {
    Monitor refusing =
        new Monitor() {
          @Override
          public void check() {}

          @Override
          public void reserve(long bytes) {
            throw new AssertionError("Asked for " + bytes + " bytes after the work had begun.");
          }
        };
    Graph star =
        Checks.graph(200, edges -> IntStream.range(1, 200).forEach(leaf -> edges.add(0, leaf, 1)));
    assertThat(Discovery.discover(star, Options.defaults(), refusing).bands()).isNotEmpty();
  }
}
