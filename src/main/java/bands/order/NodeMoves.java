package bands.order;

import bands.graph.Graph;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;

/**
 * Moves single nodes between clusters under the Potts model: a node goes where its weight most
 * exceeds what a given density would bring. With total weights as the sizes, that is modularity. A
 * move takes O(degree).
 */
public final class NodeMoves {
  /** In the place of an empty cluster, where a node may not leave to be alone. */
  public static final int NO_CLUSTER = -1;

  private static final int LARGE_EDGES = 500_000;
  private static final int VISITED_TOGETHER = 64;

  /** Which moves are allowed. */
  @FunctionalInterface
  public interface Rule {
    boolean allows(int node, int cluster);
  }

  private final Graph graph;
  private final double[] sizes;
  private final double density;
  private final double margin;
  private final int[] labels;
  private final double[] clusterSizes;
  // The weight from the node in hand to each cluster; all 0 between nodes.
  private final double[] links;
  // Those clusters, with room for one more.
  private final int[] linked;

  /**
   * Starts from the given clusters.
   *
   * @param margin the factor, from 1 up, by which a move's gains must exceed its losses
   * @param labels each node's cluster, below the number of nodes; the moves change this array
   */
  public NodeMoves(Graph graph, double[] sizes, double density, double margin, int[] labels) {
    this.graph = graph;
    this.sizes = sizes;
    this.density = density;
    this.margin = margin;
    this.labels = labels;
    clusterSizes = new double[sizes.length];
    for (int node = 0; node < sizes.length; node++) {
      clusterSizes[labels[node]] += sizes[node];
    }
    links = new double[sizes.length];
    linked = new int[sizes.length + 1];
  }

  /** Whether the graph outgrows the processor's caches. */
  public static boolean isLarge(Graph graph) {
    return graph.edgeCount() > LARGE_EDGES;
  }

  /**
   * The nodes in a random order. In a large graph those with neighbouring numbers stay together, as
   * they share neighbours.
   */
  public static int[] visits(Graph graph, Random random) {
    int[] visits = new int[graph.nodeCount()];
    int run = isLarge(graph) ? VISITED_TOGETHER : 1;
    int listed = 0;
    for (int first :
        IntArrays.shuffle(Permutations.identity((visits.length + run - 1) / run), random)) {
      for (int node = first * run; node < Math.min(visits.length, (first + 1) * run); node++) {
        visits[listed++] = node;
      }
    }
    return visits;
  }

  /**
   * Moves the node to its best cluster, and tells whether that is another one.
   *
   * @param empty a cluster without nodes that it may take, or {@link #NO_CLUSTER}
   */
  public boolean move(int node, int empty, Rule rule) {
    int linkedCount = 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      int cluster = labels[graph.neighbour(e)];
      double before = links[cluster];
      // Writing first and keeping afterwards avoids a branch. Only the bits of 0 go below 0.
      linked[linkedCount] = cluster;
      linkedCount += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
      links[cluster] = before + graph.weight(e);
    }
    int home = labels[node];
    clusterSizes[home] -= sizes[node];
    double price = density * sizes[node];
    int best = home;
    double bestGain = margin * links[home] - price * clusterSizes[home];
    if (bestGain < 0 && empty != NO_CLUSTER) {
      best = empty;
      bestGain = 0;
    }
    price *= margin;
    for (int i = 0; i < linkedCount; i++) {
      int cluster = linked[i];
      double gain = links[cluster] - price * clusterSizes[cluster];
      links[cluster] = 0;
      if (gain > bestGain && rule.allows(node, cluster)) {
        best = cluster;
        bestGain = gain;
      }
    }
    clusterSizes[best] += sizes[node];
    labels[node] = best;
    return best != home;
  }
}
