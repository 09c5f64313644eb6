package bands.discovery.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.order.eigen.Eigenpair;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.testing.Checks;
import bands.testing.Thorough;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.junit.jupiter.api.Test;

class FiedlerOrderTest {
  /** By another route than the plugin's: the singular values of the plain Laplacian. */
  private static double denseFiedlerValue(Graph graph) {
    int size = graph.nodeCount();
    DMatrixRMaj laplacian = new DMatrixRMaj(size, size);
    for (int node = 0; node < size; node++) {
      for (int e = graph.start(node); e < graph.end(node); e++) {
        laplacian.add(node, node, graph.weight(e));
        laplacian.add(node, graph.neighbour(e), -graph.weight(e));
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.svd(false, false, true);
    assertThat(solver.decompose(laplacian)).isTrue();
    return Arrays.stream(solver.getSingularValues(), 0, size).sorted().toArray()[1];
  }

  @Thorough
  @Test
  void everyGraphOnUpToSixNodesHasTheDenseValueAndAValidResult() {
    for (int size = 0; size <= 6; size++) {
      int nodes = size;
      IntStream.range(0, 1 << (size * (size - 1) / 2))
          .parallel()
          .forEach(bits -> check(graphOf(nodes, bits)));
    }
  }

  private static Graph graphOf(int nodes, int bits) {
    return Checks.graph(
        nodes,
        edges -> {
          for (int j = 0, bit = 0; j < nodes; j++) {
            for (int i = 0; i < j; i++) {
              edges.add(i, j, (bits >> bit++) & 1);
            }
          }
        });
  }

  private static void check(Graph graph) {
    Result result =
        Discovery.discover(
            graph, 3, Options.defaults().withConcurrency(1).withRefinementRounds(3), Monitor.NONE);
    Checks.assertValid(graph, result);
    if (graph.nodeCount() > 1 && result.componentCount() == 1) {
      assertThat(FiedlerOrder.ACCURATE.eigenpair(graph, Monitor.NONE).value())
          .isCloseTo(denseFiedlerValue(graph), within(1e-10));
    }
  }

  @Property(seed = "7", tries = 60)
  void theSparseSolverFindsTheDenseValue(@ForAll long seed, @ForAll boolean weighted) {
    Random random = new Random(seed);
    int size = 50 + random.nextInt(100);
    DoubleSupplier weight = () -> weighted ? Math.exp(6 * random.nextDouble()) : 1;
    Graph graph =
        Checks.graph(
            size,
            edges -> {
              IntStream.range(1, size)
                  .forEach(node -> edges.add(node, random.nextInt(node), weight.getAsDouble()));
              IntStream.range(0, random.nextInt(5 * size))
                  .forEach(
                      i ->
                          edges.add(
                              random.nextInt(size), random.nextInt(size), weight.getAsDouble()));
            });
    Eigenpair pair = FiedlerOrder.ACCURATE.eigenpair(graph, Monitor.NONE);
    assertThat(pair.didConverge()).isTrue();
    assertThat(pair.value()).isCloseTo(denseFiedlerValue(graph), withinPercentage(1e-5));
  }

  @Test
  void aLongShuffledPathComesBackInItsOwnOrder() {
    Sample path = Samples.paths(1, 100_000, 1);
    Ordering found = FiedlerOrder.ACCURATE.order(path.graph(), Monitor.NONE);
    int[] truth = path.trueOrder();
    assertThat(found.didConverge()).isTrue();
    assertThat(
            Arrays.mismatch(
                found.nodes(), found.nodes()[0] == truth[0] ? truth : IntArrays.reverse(truth)))
        .isEqualTo(-1);
  }

  @Test
  void componentsAreContiguousAndLargestFirst() {
    Graph graph =
        Checks.graph(
            9,
            edges ->
                Stream.of("17", "24", "48", "85")
                    .forEach(e -> edges.add(e.charAt(0) - '0', e.charAt(1) - '0', 1)));
    assertThat(FiedlerOrder.ACCURATE.order(graph, Monitor.NONE).nodes())
        .containsExactly(2, 4, 8, 5, 1, 7, 0, 3, 6);
    int[] multilevel = MultilevelOrder.order(graph, false, 0, 1, null, Checks.ALONE).nodes();
    assertThat(multilevel)
        .endsWith(1, 7, 0, 3, 6)
        .containsExactlyInAnyOrder(Permutations.identity(9));
  }
}
