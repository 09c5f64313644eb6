package bands.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.segment.Fit;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static Fit start(Matrix matrix, Model model, int k) {
    return Fit.exact(matrix.graph(), model, Permutations.identity(matrix.size()), k, Checks.ALONE);
  }

  @Property(seed = "8", tries = 400)
  void aSwapRoundNeverLowersTheScore(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Matrix matrix = Matrix.random(new Random(seed), 30, model, twoMode, false);
    Fit before = start(matrix, model, 3);
    int[] swapped = SwapRefinement.swap(matrix.graph(), before, Monitor.NONE);
    double after = Fit.exact(matrix.graph(), model, swapped, 3, Checks.ALONE).score();
    assertThat(after).isGreaterThanOrEqualTo(before.score() - 1e-9);
  }

  @Test
  void swapsImproveTheFiedlerOrder() {
    Graph graph = Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1).graph();
    Result result =
        Discovery.discover(
            graph,
            3,
            Options.defaults()
                .withOrder(Options.Order.FIEDLER)
                .withRefinement(Options.Refinement.SWAP),
            Monitor.NONE);
    assertThat(result.score()).isGreaterThan(result.initialScore() + 1);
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
  void aRoundKeepsTrueCountsAcrossItsStretches(int k, Model model) {
    Sample sample = Samples.banded(5_000, k);
    Graph graph = sample.graph();
    Fit start = Fit.exact(graph, model, sample.trueOrder(), k, Checks.ALONE);
    SearchState state = new SearchState(graph, model, start, Checks.ALONE);
    double baseline =
        new Fit(graph, model, start.order(), new int[0][], true, Monitor.NONE).score();
    for (int round = 0; round < 6; round++) {
      state.round(1, HashCommon.murmurHash3(round + 1L));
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
      assertThat(baseline + state.gain())
          .isCloseTo(
              new Fit(graph, model, state.order(), state.corners(), true, Monitor.NONE).score(),
              within(1e-5));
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
}
