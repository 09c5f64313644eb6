package bands.discovery.refine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.border.Borders;
import bands.discovery.border.ExactBorders;
import bands.discovery.border.Staircases;
import bands.discovery.refine.PricedOrder;
import bands.discovery.segment.Fit;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.Thorough;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static Fit start(Matrix matrix, Model model, int k) {
    return Fit.exact(matrix.graph(), model, Permutations.identity(matrix.size()), k, Checks.ALONE);
  }

  @Property(seed = "9")
  void theSearchReturnsNoLessThanItsStartAndReportsItsTrueScore(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Matrix matrix = Matrix.random(new Random(seed), 24, model, twoMode, model == Model.GAUSSIAN);
    Options given =
        Options.defaults()
            .withModel(model)
            .withGivenOrder(matrix.ownOrder())
            .withConcurrency(1)
            .withRefinementRounds(20);
    Result result =
        Discovery.discover(
            matrix.graph(), 3, given.withRefinement(Options.Refinement.SEARCH), Monitor.NONE);
    Checks.assertValid(matrix.graph(), model, result);
    assertThat(result.initialScore())
        .isEqualTo(Discovery.discover(matrix.graph(), 3, given, Monitor.NONE).score());
    assertThat(result.score()).isCloseTo(matrix.score(model, result.banding()::band), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"2, BERNOULLI", "4, BERNOULLI", "7, BERNOULLI", "4, DEGREE_CORRECTED"})
  void aRoundKeepsTrueCountsAcrossItsSlices(int k, Model model) {
    Sample sample = Samples.banded(5_000, k);
    Graph graph = sample.graph();
    Fit start = Fit.exact(graph, model, sample.trueOrder(), k, Checks.ALONE);
    SearchState state = new SearchState(PricedOrder.of(graph, model, start), Checks.ALONE);
    double baseline =
        new Fit(graph, model, start.order(), new int[0][], true, Monitor.NONE).score();
    StretchMoves stretchMoves = new StretchMoves(k - 1, 1, 1e-9, Checks.ALONE);
    for (int round = 0; round < 7; round++) {
      int[] before = state.order().clone();
      // Three steps draw only the inner corners, and the next whole one must catch up with them.
      boolean whole = round < 3 || round == 6;
      if (round % 3 == 2) {
        state.moveStretches(stretchMoves, 100, HashCommon.murmurHash3(round + 1L), whole);
      } else {
        state.round(1, HashCommon.murmurHash3(round + 1L), whole);
      }
      assertThat(Arrays.equals(state.order(), before)).isFalse();
      int[] inner = graph.shape().emptyCorner();
      for (int[] corner : state.corners()) {
        assertThat(corner).isSorted();
        assertThat(
                IntStream.range(0, corner.length)
                    .map(row -> corner[row] - inner[row])
                    .min()
                    .orElseThrow())
            .isNotNegative();
        System.arraycopy(corner, 0, inner, 0, inner.length);
      }
      if (whole) {
        assertThat(baseline + state.gain())
            .isCloseTo(
                new Fit(graph, model, state.order(), state.corners(), true, Monitor.NONE).score(),
                within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 6_000})
  void theResultIsTheSameAtAnyConcurrencyAndDependsOnTheSeed(int nodes) {
    Graph graph = Samples.banded(nodes, 1).graph();
    Function<Options, int[]> order =
        options ->
            Checks.order(
                Discovery.discover(graph, 4, options.withRefinementRounds(15), Monitor.NONE));
    assertThat(order.apply(Options.defaults().withConcurrency(1)))
        .isEqualTo(order.apply(Options.defaults().withConcurrency(2)))
        .isEqualTo(order.apply(Options.defaults().withConcurrency(7)))
        .isNotEqualTo(order.apply(Options.defaults().withRandomSeed(1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void findsPlantedBandsInShuffledNodes(int seed) {
    Sample sample =
        Samples.planted(3_000, new int[] {10, 60}, new double[] {0.6, 0.1, 0.001}, seed);
    double truth =
        Discovery.discover(
                sample.graph(),
                3,
                Options.defaults().withGivenOrder(sample.trueOrder()),
                Monitor.NONE)
            .score();
    Result result = Discovery.discover(sample.graph(), 3, Options.defaults(), Monitor.NONE);
    assertThat(result.score()).isGreaterThan(truth * 1.005);
    assertThat(
            Checks.rankCorrelation(
                result, sample.names().stream().mapToDouble(Double::parseDouble).toArray()))
        .isGreaterThan(0.99);
  }

  @Test
  void seedsAgreeOnLesMiserables() {
    Sample sample = Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1);
    Graph graph =
        Checks.graph(
            sample.names().size(),
            edges ->
                IntStream.range(0, sample.edges().size())
                    .forEach(
                        e -> edges.add(sample.edges().source(e), sample.edges().target(e), 1)));
    DoubleSummaryStatistics losses =
        IntStream.range(0, 10)
            .mapToObj(seed -> Options.defaults().withRandomSeed(seed))
            .mapToDouble(options -> -Discovery.discover(graph, 4, options, Monitor.NONE).score())
            .summaryStatistics();
    System.out.println("Les Miserables, negated score over ten seeds: " + losses);
    assertThat(losses.getAverage()).isLessThanOrEqualTo(265);
    assertThat(losses.getMax()).isLessThanOrEqualTo(272);
  }

  @Thorough
  @Test
  void aLargePlantedGraphComesWithinOnePercentOfItsTrueOrder() {
    Sample sample = Samples.banded(100_000, 1);
    Graph graph = sample.graph();
    double truth = Fit.exact(graph, Model.BERNOULLI, sample.trueOrder(), 4, Checks.ALONE).score();
    double score = Discovery.discover(graph, 4, Options.defaults(), Monitor.NONE).score();
    System.out.printf(Locale.ROOT, "Planted, found over true score: %.4f%n", score / truth);
    assertThat(score).isGreaterThan(truth * 1.01);
  }

  @Property(seed = "10", tries = 200)
  void aPlaceIsWorthWhatItsCellsScore(@ForAll long seed, @ForAll Model model) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 30, model, false, false);
    Graph graph = matrix.graph();
    Fit fit = start(matrix, model, 2 + random.nextInt(6));
    Assume.that(fit.bandCount() > 1);
    PricedOrder priced = PricedOrder.of(graph, model, fit);
    RenumberedGraph layout = new RenumberedGraph(graph, priced.exposure);
    layout.load(graph);
    Intervals intervals = new Intervals(matrix.size(), fit.bandCount() - 1, 2 + random.nextInt(2));
    intervals.load(fit.corners(), priced.prices, 0, matrix.size());
    int[] places = random.ints(Intervals.POSITIONS_AT_ONCE, 0, matrix.size()).toArray();
    double[] values = new double[places.length];
    intervals.value(layout, priced.prices, places, values);
    for (int i = 0; i < places.length; i++) {
      double expected = valueByCells(priced, places[0], places[i]);
      assertThat(values[i]).isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
    }
  }

  /** Without widths, the node that stood at the place gives up its cell to the one that comes. */
  private static double valueByCells(PricedOrder priced, int node, int place) {
    double[] row = new double[priced.order.length];
    for (int e = priced.graph.start(node); e < priced.graph.end(node); e++) {
      row[priced.graph.neighbour(e)] = priced.graph.weight(e);
    }
    int without = priced.exposure.isUniform() ? place : node;
    double value = 0;
    for (int other = 0; other < row.length; other++) {
      double area = other == without ? 0 : priced.width(node, node) * priced.width(other, other);
      int band = Staircases.band(priced.reaches, Math.min(place, other), Math.max(place, other));
      for (int corner = band; corner < priced.reaches.length; corner++) {
        value +=
            priced.prices.rewards()[corner] * row[other] - priced.prices.costs()[corner] * area;
      }
    }
    return value;
  }

  @Property(seed = "11", tries = 300)
  void aHintAtTheCutsChangesNoOptimum(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 30, model, twoMode, false);
    Graph graph = matrix.graph();
    Fit plain = start(matrix, model, 4);
    Exposure exposure = Fit.exposure(graph, model, plain.order());
    double mean = Arrays.stream(graph.strengths()).sum() / 2 / exposure.total();
    Borders borders = new ExactBorders(graph, plain.order(), exposure, Checks.ALONE);
    borders.expectCutsNear(random.doubles(3, -3, 3).map(log -> mean * Math.exp(log)).toArray());
    assertThat(Fit.of(graph, model, plain.order(), borders, 4, Monitor.NONE).score())
        .isCloseTo(plain.score(), within(1e-8));
  }
}
