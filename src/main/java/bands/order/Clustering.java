package bands.order;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Partition;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;

/** One level of the Louvain method under the constant Potts model. */
final class Clustering {
  private static final int MAX_PASSES = 8;
  // A larger level outgrows the processor's caches, so its passes cost more and end sooner.
  private static final int LARGE_LEVEL_EDGES = 500_000;
  // There, nodes with neighbouring numbers are visited together, as they share neighbours.
  private static final int VISITED_TOGETHER = 64;

  private Clustering() {}

  /**
   * Clusters the graph.
   *
   * @param sizes the total size of the original nodes in each node
   */
  static Partition of(Graph graph, double[] sizes, double density, Random random, Monitor monitor) {
    int[] labels = Permutations.identity(sizes.length);
    NodeMoves moves = new NodeMoves(graph, sizes, density, 1, labels);
    boolean large = graph.edgeCount() > LARGE_LEVEL_EDGES;
    int run = large ? VISITED_TOGETHER : 1;
    int[] runs = IntArrays.shuffle(Permutations.identity((labels.length + run - 1) / run), random);
    int settled = labels.length / (large ? 20 : 100);
    int moved = labels.length;
    for (int pass = 0; pass < MAX_PASSES && moved > settled; pass++) {
      moved = 0;
      for (int first : runs) {
        for (int node = first * run; node < Math.min(labels.length, (first + 1) * run); node++) {
          monitor.check(node);
          moved += moves.move(node, NodeMoves.NO_CLUSTER, (mover, cluster) -> true) ? 1 : 0;
        }
      }
    }
    return Partition.of(labels);
  }
}
