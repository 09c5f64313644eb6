package bands.discovery.order;

import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.NodeMoves;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Random;

/** One level of the Louvain method under the constant Potts model. */
final class DensityClustering {
  private static final int MAX_PASSES = 8;

  private DensityClustering() {}

  /**
   * Clusters the graph.
   *
   * @param sizes the total size of the original nodes in each node
   */
  static Partition of(Graph graph, double[] sizes, double density, Random random, Monitor monitor) {
    int[] labels = Permutations.identity(sizes.length);
    NodeMoves moves = new NodeMoves(graph, sizes, density, 1, labels);
    int[] visits = NodeMoves.visits(graph, random);
    // The passes of a large level cost more, so they end sooner.
    int settled = labels.length / (Effort.outgrowsCaches(GraphSize.of(graph)) ? 20 : 100);
    int moved = labels.length;
    for (int pass = 0; pass < MAX_PASSES && moved > settled; pass++) {
      moved = 0;
      for (int node : visits) {
        monitor.check(node);
        moved += moves.move(node, NodeMoves.NO_CLUSTER, (mover, cluster) -> true) ? 1 : 0;
      }
    }
    return Partition.of(labels);
  }
}
