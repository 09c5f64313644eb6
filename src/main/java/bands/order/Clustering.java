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

  private Clustering() {}

  /**
   * Clusters the graph.
   *
   * @param sizes the total size of the original nodes in each node
   */
  static Partition of(Graph graph, double[] sizes, double density, Random random, Monitor monitor) {
    int[] labels = Permutations.identity(sizes.length);
    NodeMoves moves = new NodeMoves(graph, sizes, density, 1, labels);
    int[] visits = IntArrays.shuffle(Permutations.identity(sizes.length), random);
    int moved = visits.length;
    for (int pass = 0; pass < MAX_PASSES && moved > visits.length / 100; pass++) {
      moved = 0;
      for (int i = 0; i < visits.length; i++) {
        monitor.check(i);
        moved += moves.move(visits[i], NodeMoves.NO_CLUSTER, (node, cluster) -> true) ? 1 : 0;
      }
    }
    return Partition.of(labels);
  }
}
