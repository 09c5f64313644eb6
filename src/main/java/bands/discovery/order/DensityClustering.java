package bands.discovery.order;

import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.NodeMoves;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Random;

/**
 * Finds the clusters of one level of a {@link MultilevelOrder}: groups of nodes that are denser
 * than a given density.
 *
 * <p>This is the first phase of the Louvain method, under the constant Potts model. Every node
 * starts alone. Each pass visits all nodes and lets {@link NodeMoves} move them, until a pass moves
 * few. The clusters only serve a start order, so they need be neither final nor connected.
 */
final class DensityClustering {
  /** This bounds the time if the nodes keep moving. It was chosen by trial. */
  private static final int MAX_PASSES = 8;

  private DensityClustering() {}

  /**
   * Clusters the graph.
   *
   * @param sizes for each node, the total size of the original nodes that it stands for
   */
  static Partition of(Graph graph, double[] sizes, double density, Random random, Monitor monitor) {
    int[] labels = Permutations.identity(sizes.length);
    NodeMoves moves = new NodeMoves(graph, sizes, density, 1, labels);
    int[] visits = NodeMoves.visits(graph, random);
    // The passes end once at most 1% of the nodes move. On a large level a pass costs more for each
    // node, so 5% is few enough.
    int fewMoves = labels.length / (Effort.outgrowsCaches(GraphSize.of(graph)) ? 20 : 100);
    int moved = labels.length;
    for (int pass = 0; pass < MAX_PASSES && moved > fewMoves; pass++) {
      moved = 0;
      for (int node : visits) {
        monitor.check(node);
        moved += moves.move(node, NodeMoves.NO_CLUSTER, (mover, cluster) -> true) ? 1 : 0;
      }
    }
    return Partition.of(labels);
  }
}
