package bands.discovery.order;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.testing.Checks;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SmoothingTest {
  private static final int NODES = 1_200;

  /** The mean distance of the nodes from their true positions. */
  private static double error(int[] order, int[] truth) {
    int[] positions = Permutations.inverse(truth);
    return IntStream.range(0, NODES)
        .map(p -> Math.abs(positions[order[p]] - p))
        .average()
        .orElseThrow();
  }

  @Property(seed = "1", tries = 10)
  void itMendsALineWhosePiecesAreShuffledInside(@ForAll long seed) {
    Sample line = Samples.planted(NODES, new int[] {10}, new double[] {0.7, 0}, seed);
    int[] start = line.trueOrder();
    Random random = new Random(seed);
    for (int from = 0; from < NODES; from += 15) {
      IntArrays.shuffle(start, from, from + 15, random);
    }
    int[] smoothed = new Smoothing(line.graph(), Monitor.NONE).improve(start);
    assertThat(Arrays.stream(smoothed).sorted().toArray()).isEqualTo(Permutations.identity(NODES));
    assertThat(error(smoothed, line.trueOrder())).isLessThan(error(start, line.trueOrder()) / 2);
  }

  @Property(seed = "2", tries = 10)
  void itLeavesAnOrderThatItWouldBlur(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph =
        Checks.graph(
            NODES,
            edges -> {
              for (int node = 0; node < NODES; node++) {
                // Pairs of twins, whose other edges lead anywhere nearby.
                edges.add(node, node ^ 1, 1);
                edges.add(node, Math.min(NODES - 1, node + random.nextInt(20, 200)), 1);
              }
            });
    int[] start = Permutations.identity(NODES);
    assertThat(new Smoothing(graph, Monitor.NONE).improve(start)).isSameAs(start);
  }
}
