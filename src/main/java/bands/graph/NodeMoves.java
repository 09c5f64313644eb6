package bands.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;

/**
 * Moves single nodes to the cluster that suits them best. This is the basic step of the Louvain and
 * Leiden methods, which the multilevel order and the nested communities share.
 *
 * <p>Every node has a size. What a node gains in a cluster is the weight of its edges into the
 * cluster, less the weight that a given density would put there: density × the node's size × the
 * cluster's size. With sizes of 1 that is the constant Potts model, and with the nodes' strengths
 * as sizes it is modularity. A move takes O(degree).
 */
public final class NodeMoves {
  /**
   * Passed to {@link #move} instead of an empty cluster, it forbids the node to start a new one.
   */
  public static final int NO_CLUSTER = -1;

  /**
   * The number of consecutive nodes that {@link #visits} keeps together. It was chosen by trial.
   */
  private static final int VISITED_TOGETHER = 64;

  // These are the offsets of a cluster's two numbers in the array of totals.
  private static final int WEIGHT = 0;
  private static final int SIZE = 1;

  /** Decides whether a node may join a cluster. */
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

  /**
   * Two numbers for each cluster, side by side so that they share a cache line. The first is the
   * weight of the edges from the moving node into the cluster, and is 0 between moves. The second
   * is the cluster's size.
   */
  private final double[] totals;

  /**
   * The clusters that the moving node's edges reach, and a spare element for the write that is not
   * kept.
   */
  private final int[] reached;

  /**
   * Prepares to move nodes between the given clusters.
   *
   * @param margin the factor, from 1 up, by which a move's gains must exceed its losses. A margin
   *     above 1 keeps a node where it is unless another cluster is clearly better.
   * @param labels each node's cluster, a number below the number of nodes. The moves change this
   *     array.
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
    reached = new int[sizes.length + 1];
  }

  /** Estimates the bytes that moving takes, with the caller's labels and order of visits. */
  public static long bytes(GraphSize size) {
    long totals = size.perNode(2 * Double.BYTES);
    long reachedLabelsAndVisits = size.perNode(3 * Integer.BYTES);
    return totals + reachedLabelsAndVisits;
  }

  /**
   * Lists the nodes in a random order in which to visit them. In a large graph it shuffles blocks
   * of consecutive nodes instead: those tend to share neighbours, which then stay in the
   * processor's cache.
   */
  public static int[] visits(Graph graph, Random random) {
    int[] visits = new int[graph.nodeCount()];
    int blockSize = Effort.outgrowsCaches(GraphSize.of(graph)) ? VISITED_TOGETHER : 1;
    int listed = 0;
    for (int block :
        IntArrays.shuffle(
            Permutations.identity((visits.length + blockSize - 1) / blockSize), random)) {
      for (int node = block * blockSize;
          node < Math.min(visits.length, (block + 1) * blockSize);
          node++) {
        visits[listed++] = node;
      }
    }
    return visits;
  }

  /**
   * Moves the node to the best cluster that the rule allows, and tells whether it has changed
   * cluster.
   *
   * @param empty a cluster without nodes, which the node takes if it is best off alone; or {@link
   *     #NO_CLUSTER}
   */
  public boolean move(int node, int empty, Rule rule) {
    int reachedCount = large ? prefetchTotals(node) : 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      int cluster = labels[graph.neighbour(e)];
      double before = totals[2 * cluster + WEIGHT];
      // Without a branch: if (before == 0) reached[reachedCount++] = cluster.
      reached[reachedCount] = cluster;
      reachedCount += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
      totals[2 * cluster + WEIGHT] = before + graph.weight(e);
    }
    int home = labels[node];
    totals[2 * home + SIZE] -= sizes[node];
    double price = density * sizes[node];
    int best = home;
    double bestGain = margin * totals[2 * home + WEIGHT] - price * totals[2 * home + SIZE];
    if (bestGain < 0 && empty != NO_CLUSTER) {
      best = empty;
      bestGain = 0;
    }
    price *= margin;
    for (int i = 0; i < reachedCount; i++) {
      int cluster = reached[i];
      double gain = totals[2 * cluster + WEIGHT] - price * totals[2 * cluster + SIZE];
      totals[2 * cluster + WEIGHT] = 0;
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
   * Brings the totals of the neighbours' clusters into the processor's cache. This loop writes
   * nothing, so the processor can wait for all its reads at once.
   *
   * <p>The result is always 0, as all weights in the totals are 0 between moves. The compiler
   * cannot know that, so it keeps the loop as long as the caller uses the result.
   */
  private int prefetchTotals(int node) {
    long bits = 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      bits |= Double.doubleToRawLongBits(totals[2 * labels[graph.neighbour(e)] + WEIGHT]);
    }
    return (int) bits;
  }
}
