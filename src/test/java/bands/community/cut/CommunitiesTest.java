package bands.community.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.ReferenceData;
import bands.testing.Slow;
import bands.tools.support.Agreement;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CommunitiesTest {
  private static Banding inOrder(Graph graph, int[] order) {
    return Banding.restore(graph.shape(), Permutations.inverse(order), new int[0][]);
  }

  private static int[] ids(Graph graph, Banding banding, double resolution) {
    Communities communities = Communities.of(graph, banding, resolution, 0.3, Monitor.NONE);
    return IntStream.range(0, graph.nodeCount()).map(communities::id).toArray();
  }

  /** The quadratic programme over all runs, on the dense matrix in its own order. */
  private static double bestModularity(Matrix matrix, double resolution) {
    double[] strengths = matrix.graph().strengths();
    double total = Math.max(Arrays.stream(strengths).sum(), Double.MIN_NORMAL);
    double[] best = new double[matrix.size() + 1];
    for (int end = 1; end < best.length; end++) {
      best[end] = Double.NEGATIVE_INFINITY;
      double inside = 0;
      double volume = 0;
      for (int start = end - 1; start >= 0; start--) {
        inside += 2 * Arrays.stream(matrix.cells()[start], start, end).sum() / total;
        volume += strengths[start] / total;
        best[end] = Math.max(best[end], best[start] + inside - resolution * volume * volume);
      }
    }
    return best[matrix.size()];
  }

  @Property(seed = "27", tries = 300)
  void theCutIsTheBestOfAllAndItsIdsRiseAlongTheOrder(@ForAll long seed, @ForAll boolean weighted) {
    Random random = new Random(seed);
    Matrix whole = Matrix.random(random, 70, Model.BERNOULLI, false, false);
    Matrix matrix = weighted ? whole.withFractions(random) : whole;
    Graph graph = matrix.graph();
    double resolution = new double[] {0, 0.5, 1, 1, 2, 8}[random.nextInt(6)];
    int[] ids = ids(graph, inOrder(graph, matrix.ownOrder()), resolution);
    assertThat(Agreement.modularity(graph, ids, resolution))
        .isCloseTo(bestModularity(matrix, resolution), within(1e-10));
    int last = -1;
    for (int node = 0; node < ids.length; node++) {
      if (graph.degree(node) == 0) {
        assertThat(ids[node]).isEqualTo(Communities.NONE);
      } else {
        assertThat(ids[node]).isBetween(Math.max(0, last), last + 1);
        last = ids[node];
      }
    }
  }

  @Test
  void aNodeBetweenTwoCliquesIsABridge() {
    Graph graph =
        Checks.graph(
            14,
            edges -> {
              for (int pair = 0; pair < 36; pair++) {
                edges.add(pair / 6, pair % 6, 1);
                edges.add(7 + pair / 6, 7 + pair % 6, 1);
              }
              IntStream.of(3, 4, 5, 7, 8).forEach(other -> edges.add(6, other, 1));
            });
    Banding banding = inOrder(graph, Permutations.identity(14));
    Communities communities = Communities.of(graph, banding, 1, 0.4, Monitor.NONE);
    assertThat(communities.count()).isEqualTo(2);
    assertThat(IntStream.of(0, 6, 7, 13).map(communities::id))
        .containsExactly(0, 0, 1, Communities.NONE);
    assertThat(IntStream.of(0, 6, 13).mapToDouble(communities::share))
        .containsExactly(1.0, 0.6, 0.0);
    assertThat(communities.otherCommunities(6)).containsExactly(1);
    assertThat(Communities.of(graph, banding, 1, 0.41, Monitor.NONE).otherCommunities(6)).isEmpty();
    // One neighbour is not enough, however low the share.
    assertThat(Communities.of(graph, banding, 1, 0, Monitor.NONE).otherCommunities(7)).isEmpty();
  }

  @Test
  void aLongPathIsCutIntoRunsOfAboutTheRootOfItsLength() {
    Sample path = Samples.paths(1, 250_000, 1);
    Graph graph = path.graph();
    assertThat(
            Communities.of(graph, inOrder(graph, path.trueOrder()), 1, 0.3, Monitor.NONE).count())
        .isBetween(499, 501);
  }

  @Test
  void refusesWhatHasNoModularity() {
    Graph signed = Checks.graph(2, edges -> edges.add(0, 1, -1));
    Banding pair = inOrder(signed, new int[] {0, 1});
    assertThatThrownBy(() -> ids(signed, pair, 1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> ids(Checks.graph(2, edges -> {}), pair, Double.NaN))
        .hasMessageContaining("resolution");
    Graph table = Samples.nested(3, 5, 1);
    assertThatThrownBy(() -> ids(table, inOrder(table, Permutations.identity(6)), 1))
        .hasMessageContaining("two-mode");
  }

  @Test
  void agreementIsTheMeanF1OfTheNodes() {
    int[] groups = {0, 0, 0, 1};
    assertThat(Agreement.partitionF1(new int[] {0, 0, Communities.NONE, 1}, groups))
        .isCloseTo((0.8 + 0.8 + 0.5 + 1) / 4, within(1e-12));
    Banding pairs =
        Banding.restore(Shape.oneMode(4), Permutations.identity(4), new int[][] {{1, 1, 3, 3}});
    assertThat(Agreement.ringF1(pairs, groups))
        .isCloseTo((0.8 + 0.8 + 0.4 + 2.0 / 3) / 4, within(1e-12));
  }

  /** Louvain's figures are from NetworkX 3.6.1, as the mean of five seeds. Its mean F1 is 0.68. */
  @Test
  @Slow
  void correctedRingsAndCommunitiesMatchKnownGroupsAsWellAsLouvain() {
    Map<String, Double> louvainModularities =
        Map.of(
            "karate",
            0.4183,
            "football",
            0.6042,
            "polbooks",
            0.5267,
            "polblogs",
            0.4269,
            "eu-core",
            0.4141,
            "school",
            0.3756);
    Options corrected = Options.defaults().withModel(Model.DEGREE_CORRECTED);
    int seeds = 5;
    int runs = seeds * louvainModularities.size();
    double rings = 0;
    double partitions = 0;
    for (Map.Entry<String, Double> louvain : louvainModularities.entrySet()) {
      Sample sample = ReferenceData.sample("labelled/" + louvain.getKey());
      Graph graph = sample.graph();
      int[] groups = ReferenceData.groups(sample);
      for (int seed = 1; seed <= seeds; seed++) {
        Banding banding =
            Discovery.discover(graph, 4, corrected.withRandomSeed(seed), Monitor.NONE).banding();
        int[] ids = ids(graph, banding, 1);
        assertThat(Agreement.modularity(graph, ids, 1))
            .as(sample.name())
            .isGreaterThan(0.94 * louvain.getValue());
        rings += Agreement.ringF1(banding, groups) / runs;
        partitions += Agreement.partitionF1(ids, groups) / runs;
      }
    }
    System.out.printf(Locale.ROOT, "Mean F1: rings %.3f, communities %.3f%n", rings, partitions);
    assertThat(rings).isGreaterThan(0.71);
    assertThat(partitions).isGreaterThan(0.68);
  }
}
