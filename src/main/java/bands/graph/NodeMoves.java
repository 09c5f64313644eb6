package bands.graph;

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

  private static final int VISITED_TOGETHER = 64;
  private static final int LINK = 0;
  private static final int SIZE = 1;

  /** Which moves are allowed. */
  @FunctionalInterface
  public interface Rule {
    boolean allows(int node, int cluster);
  }

  private final Graph graph;
  private final double[] sizes;
  private final double density;
  private final double margin;
  private final boolean large;
  private final int[] labels;
  // Two numbers for each cluster, side by side to share a cache line: the weight from the node in
  // hand, which is 0 between nodes, and the cluster's size.
  private final double[] totals;
  // The clusters that the node in hand is linked to, with room for one more.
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
    large = Effort.outgrowsCaches(GraphSize.of(graph));
    totals = new double[2 * sizes.length];
    for (int node = 0; node < sizes.length; node++) {
      totals[2 * labels[node] + SIZE] += sizes[node];
    }
    linked = new int[sizes.length + 1];
  }

  /**
   * The nodes in a random order. In a large graph those with neighbouring numbers stay together, as
   * they share neighbours.
   */
  public static int[] visits(Graph graph, Random random) {
    int[] visits = new int[graph.nodeCount()];
    int run = Effort.outgrowsCaches(GraphSize.of(graph)) ? VISITED_TOGETHER : 1;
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
    int linkedCount = large ? fetchTotals(node) : 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      int cluster = labels[graph.neighbour(e)];
      double before = totals[2 * cluster + LINK];
      // Writing first and keeping afterwards avoids a branch. Only the bits of 0 go below 0.
      linked[linkedCount] = cluster;
      linkedCount += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
      totals[2 * cluster + LINK] = before + graph.weight(e);
    }
    int home = labels[node];
    totals[2 * home + SIZE] -= sizes[node];
    double price = density * sizes[node];
    int best = home;
    double bestGain = margin * totals[2 * home + LINK] - price * totals[2 * home + SIZE];
    if (bestGain < 0 && empty != NO_CLUSTER) {
      best = empty;
      bestGain = 0;
    }
    price *= margin;
    for (int i = 0; i < linkedCount; i++) {
      int cluster = linked[i];
      double gain = totals[2 * cluster + LINK] - price * totals[2 * cluster + SIZE];
      totals[2 * cluster + LINK] = 0;
      if (gain > bestGain && rule.allows(node, cluster)) {
        best = cluster;
        bestGain = gain;
      }
    }
    totals[2 * best + SIZE] += sizes[node];
    labels[node] = best;
    return best != home;
  }

  /**
   * Brings the totals of the node's clusters into the cache. A loop without writes waits for them
   * all at once. It gives 0, in a way that the compiler cannot foresee and drop.
   */
  private int fetchTotals(int node) {
    long bits = 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      bits |= Double.doubleToRawLongBits(totals[2 * labels[graph.neighbour(e)] + LINK]);
    }
    return (int) bits;
  }
}
