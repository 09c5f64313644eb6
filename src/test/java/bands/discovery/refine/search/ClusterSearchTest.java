package bands.discovery.refine.search;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterSearchTest {
  private static final int ROUNDS = 40;

  /**
   * The clusters are consecutive nodes of a planted order, and a tenth of them start in a wrong
   * place. The orders are judged on the nodes themselves, by exact bands.
   */
  @ParameterizedTest
  @EnumSource
  void orderingTheClustersRaisesTheScoreOfTheirNodes(Model model) {
    Sample sample = Samples.planted(3_000, new int[] {20, 100}, new double[] {0.5, 0.05, 5e-4}, 1);
    Graph graph = sample.graph();
    int[] truth = sample.trueOrder();
    int[] labels = Arrays.stream(Permutations.inverse(truth)).map(at -> at / 10).toArray();
    Graph clusters = Graphs.contract(graph, labels, 300, Monitor.NONE);
    double[] sizes = new double[300];
    Arrays.fill(sizes, 10);
    int[] start = Permutations.identity(300);
    Random random = new Random(1);
    for (int swap = 0; swap < 15; swap++) {
      IntArrays.swap(start, random.nextInt(300), random.nextInt(300));
    }

    ClusterSearch search = new ClusterSearch(graph, model, 4, ROUNDS, 1, Checks.ALONE);
    int[] found = search.improve(GraphSize.of(graph), clusters, sizes, start);

    assertThat(found).containsExactlyInAnyOrder(start);
    double[] scores =
        Arrays.stream(new int[][] {start, found, Permutations.identity(300)})
            .map(order -> IntStream.range(0, 3_000).map(at -> truth[10 * order[at / 10] + at % 10]))
            .mapToDouble(order -> Fit.exact(graph, model, order.toArray(), 4, Checks.ALONE).score())
            .toArray();
    assertThat((scores[1] - scores[0]) / (scores[2] - scores[0])).isGreaterThan(0.8);
    assertThat(search.roundsSaved()).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({"4, 11, true", "4, 10, false", "3, 40, false"})
  void itNeedsRoundsToSpareAndOuterBands(int k, int rounds, boolean worthwhile) {
    Graph graph = Samples.banded(100, 1).graph();
    ClusterSearch search = new ClusterSearch(graph, Model.BERNOULLI, k, rounds, 1, Checks.ALONE);
    assertThat(search.isWorthwhile()).isEqualTo(worthwhile);
    assertThat(search.roundsSaved()).isZero();
  }

  @Test
  void aLargeGraphGetsABetterStartAndTheSameResultAtAnyConcurrency() {
    Graph graph =
        Samples.planted(16_000, new int[] {8, 80}, new double[] {0.6, 0.03, 2e-5}, 1).graph();
    Options options = Options.defaults().withOrder(Options.Order.MULTILEVEL);
    Result alone = Discovery.discover(graph, 4, options.withConcurrency(1), Monitor.NONE);
    Result parallel = Discovery.discover(graph, 4, options.withConcurrency(3), Monitor.NONE);
    Result plain =
        Discovery.discover(graph, 4, options.withRefinement(Options.Refinement.NONE), Monitor.NONE);
    Checks.assertValid(graph, Model.BERNOULLI, alone);
    assertThat(Checks.order(parallel)).isEqualTo(Checks.order(alone));
    assertThat(alone.initialScore()).isGreaterThan(plain.score());
  }
}
