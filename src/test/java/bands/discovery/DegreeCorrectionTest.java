package bands.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import bands.tools.support.Agreement;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DegreeCorrectionTest {
  private static final Model MODEL = Model.DEGREE_CORRECTED;
  private static final Options CORRECTED = Options.defaults().withModel(MODEL).withConcurrency(1);

  private static List<long[]> intervals(Graph graph, int k, Options options) {
    Banding banding = Discovery.discover(graph, k, options, Monitor.NONE).banding();
    return IntStream.range(0, graph.nodeCount()).mapToObj(banding::ends).toList();
  }

  @Property(seed = "20", tries = 150)
  void fractionsMeetTheBruteForceOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 6, MODEL, false, false).withFractions(random);
    Result result =
        Discovery.discover(
            matrix.graph(), 3, CORRECTED.withGivenOrder(matrix.ownOrder()), Monitor.NONE);
    Checks.assertValid(matrix.graph(), MODEL, result);
    assertThat(result.score()).isCloseTo(matrix.bruteForce(MODEL, 3), within(1e-9));
  }

  @Property(seed = "21", tries = 100)
  void theUnitOfTheWeightsChangesNoBand(
      @ForAll long seed, @ForAll Options.Refinement refinement, @ForAll boolean weighted) {
    Matrix matrix =
        Matrix.random(new Random(seed), 25, weighted ? MODEL : Model.BERNOULLI, false, false);
    Options options = CORRECTED.withRefinement(refinement).withRefinementRounds(20);
    List<long[]> expected = intervals(matrix.graph(), 3, options);
    for (double factor : new double[] {1e-6, 0.3, 1e9}) {
      assertThat(intervals(matrix.times(factor).graph(), 3, options))
          .containsExactlyElementsOf(expected);
    }
  }

  @Property(seed = "22", tries = 60)
  void aRegularGraphGetsThePoissonBands(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 12 + random.nextInt(50);
    int[] distances = random.ints(1, size / 2).distinct().limit(3).toArray();
    Graph graph =
        Checks.graph(
            size,
            edges ->
                IntStream.range(0, 3 * size)
                    .forEach(i -> edges.add(i / 3, (i / 3 + distances[i % 3]) % size, 1 + i % 3)));
    Options given =
        CORRECTED.withGivenOrder(IntArrays.shuffle(Permutations.identity(size), random));
    assertThat(intervals(graph, 4, given))
        .containsExactlyElementsOf(intervals(graph, 4, given.withModel(Model.POISSON)));
  }

  @Property(seed = "23", tries = 100)
  void liftIsTheWeightOverWhatTheDegreesWouldGive(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Matrix matrix = Matrix.random(new Random(seed), 20, model, twoMode, false);
    Options given = CORRECTED.withModel(model).withGivenOrder(matrix.ownOrder());
    Result result = Discovery.discover(matrix.graph(), 3, given, Monitor.NONE);
    List<Matrix.Cell> all = matrix.bands(MODEL, (first, second) -> 0).get(0);
    matrix
        .bands(MODEL, result.banding()::band)
        .forEach(
            (band, cells) -> {
              double expected = Matrix.weight(all) * Matrix.area(cells) / Matrix.area(all);
              double lift = Matrix.weight(cells) == 0 ? 0 : Matrix.weight(cells) / expected;
              assertThat(result.bands().get(band).lift()).isCloseTo(lift, within(1e-9));
            });
    assertThat(result.banding().measure(matrix.graph(), Monitor.NONE)).isEqualTo(result.bands());
    assertThat(Discovery.profile(matrix.graph(), 3, given, Monitor.NONE).get(2).densities())
        .isEqualTo(result.bands().stream().map(Band::density).toList());
  }

  @Property(seed = "24", tries = 40)
  void weightsOfAnyMagnitudeGiveAValidResult(
      @ForAll long seed,
      @ForAll Options.Refinement refinement,
      @ForAll Options.BorderMethod borders) {
    Random random = new Random(seed);
    int size = 3 + random.nextInt(60);
    int magnitudes = 1 + random.nextInt(180);
    Graph graph =
        Checks.graph(
            size,
            edges -> {
              for (int i = 0; i < 2 * size; i++) {
                double weight = Math.pow(10, magnitudes * (random.nextDouble() - 0.5));
                edges.add(random.nextInt(size), random.nextInt(size), weight);
              }
            });
    Options options =
        CORRECTED
            .withRefinement(refinement)
            .withRefinementRounds(10)
            .withBorders(borders)
            .withMaxIterations(20);
    Checks.assertValid(graph, MODEL, Discovery.discover(graph, 5, options, Monitor.NONE));
    Checks.assertValid(graph, MODEL, Discovery.discover(graph, options, Monitor.NONE));
  }

  @ParameterizedTest
  @EnumSource(Options.Refinement.class)
  void loneNodesComeLastAndHaveEmptyRings(Options.Refinement refinement) {
    EdgeList edges = Samples.planted(60, new int[] {6}, new double[] {0.8, 0.02}, 1).edges();
    Graph graph = edges.toGraph(Shape.oneMode(80), Aggregation.MAX, Monitor.NONE);
    Banding banding =
        Discovery.discover(graph, 3, CORRECTED.withRefinement(refinement), Monitor.NONE).banding();
    for (int node = 60; node < 80; node++) {
      assertThat(banding.position(node))
          .isGreaterThanOrEqualTo(60)
          .isEqualTo(banding.start(node, 1))
          .isEqualTo(banding.end(node, 1));
    }
  }

  @Test
  void theResultIsTheSameAtAnyConcurrency() {
    Graph graph = Samples.banded(4_000, 1).graph();
    Options options = CORRECTED.withRefinementRounds(10);
    assertThat(intervals(graph, 4, options.withConcurrency(3)))
        .containsExactlyElementsOf(intervals(graph, 4, options));
  }

  @Test
  void refusesTwoModesAndNegativeWeights() {
    assertThatThrownBy(
            () -> Discovery.discover(Samples.nested(9, 20, 1), 2, CORRECTED, Monitor.NONE))
        .hasMessageContaining("one-mode");
    Graph signed = Checks.graph(3, edges -> edges.add(0, 1, -2));
    assertThatThrownBy(() -> Discovery.discover(signed, 2, CORRECTED, Monitor.NONE))
        .hasMessageContaining("cannot hold");
  }

  private static boolean warnsOfHubs(Graph graph, Options options) {
    return Discovery.discover(graph, 4, options, Monitor.NONE).warnings().stream()
        .anyMatch(warning -> warning.contains("model: 'degreeCorrected'"));
  }

  @Test
  void onlyLargeOneModeGraphsWithHubsAreWarnedOf() {
    Options quick = Options.defaults().withRefinementRounds(20);
    IntFunction<Graph> hubs =
        size -> {
          Random random = new Random(1);
          return Checks.graph(
              size,
              edges -> {
                for (int i = 0; i < 30 * size; i++) {
                  int[] ends =
                      random.doubles(2).mapToInt(x -> (int) (size * x * x * x * x)).toArray();
                  edges.add(ends[0], ends[1], 1);
                }
              });
        };
    assertThat(warnsOfHubs(hubs.apply(400), quick)).isTrue();
    assertThat(warnsOfHubs(hubs.apply(400), quick.withModel(MODEL))).isFalse();
    assertThat(warnsOfHubs(hubs.apply(40), quick)).isFalse();
    assertThat(warnsOfHubs(Samples.nested(200, 2_000, 1), quick)).isFalse();
    EdgeList planted = Samples.planted(200, new int[] {30}, new double[] {0.5, 0.02}, 1).edges();
    assertThat(
            warnsOfHubs(
                planted.toGraph(Shape.oneMode(3_000), Aggregation.MAX, Monitor.NONE), quick))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "labelled/air-routes, true",
    "labelled/polblogs, true",
    "email-Enron, true",
    "football, false",
    "4elt, false"
  })
  void theDefaultModelWarnsWhereHubsDominate(String name, boolean hubs) {
    assertThat(warnsOfHubs(ReferenceData.sample(name).graph(), Options.defaults())).isEqualTo(hubs);
  }

  @Test
  void airportsHaveRingsOfTheirOwnCountry() {
    Sample sample = ReferenceData.sample("labelled/air-routes");
    int[] countries = ReferenceData.groups(sample);
    Banding banding = Discovery.discover(sample.graph(), 4, CORRECTED, Monitor.NONE).banding();
    assertThat(Agreement.ringF1(banding, countries)).isGreaterThan(0.35);
    int sydney = sample.names().indexOf("SYD");
    int[] ring =
        IntStream.rangeClosed(banding.start(sydney, 0), banding.end(sydney, 0))
            .map(banding::node)
            .filter(node -> node != sydney)
            .toArray();
    assertThat(Arrays.stream(ring).filter(node -> countries[node] == countries[sydney]).count())
        .isGreaterThan(ring.length / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "paleo, 3, 0.98",
    "munsingen, 3, 0.96",
    "timeline-noisy, 3, 0.94",
    "paleo, 4, 0.97",
    "munsingen, 4, 0.96",
    "timeline-noisy, 4, 0.94"
  })
  void ordersFollowKnownTime(String name, int k, double least) {
    Sample sample = ReferenceData.sample(name);
    double[] times = ReferenceData.times(sample);
    double mean =
        IntStream.rangeClosed(1, 5)
            .mapToObj(
                seed ->
                    Discovery.discover(
                        sample.graph(), k, CORRECTED.withRandomSeed(seed), Monitor.NONE))
            .mapToDouble(result -> Checks.rankCorrelation(result, times))
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT, "%s, rank correlation with time: corrected %.3f at k = %d%n", name, mean, k);
    assertThat(mean).isGreaterThan(least);
  }
}
