package bands.community.cut;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cut of an order into runs that has the highest modularity: the weight inside the runs, less
 * the resolution times what the nodes' total weights would put there.
 *
 * <p>A dynamic programme extends the best cut node by node. As a function of the total weight so
 * far, the value of each possible start of the last run is a line, plus a term that all starts
 * share. An edge raises the lines of all starts up to its earlier end. A {@link KineticTournament}
 * finds the best start, so the cut is exact and takes O((edges + nodes) log^2 nodes).
 */
public final class Communities {
  /** The community of a node without edges. */
  public static final int NONE = -1;

  private final Graph graph;
  private final Membership membership;
  private final double[] strengths;
  private final int[] ids;
  private int count;

  private Communities(Graph graph, double minShare) {
    this.graph = graph;

    strengths = graph.strengths();
    ids = new int[strengths.length];
    Arrays.fill(ids, NONE);
    membership = new Membership(graph, ids, minShare);
  }

  /**
   * Cuts the banding's order of the graph's nodes.
   *
   * @param resolution higher gives smaller communities; 1 is plain modularity
   * @param minShare the share of a node's weight that ties it to another community
   */
  public static Communities of(
      Graph graph, Banding banding, double resolution, double minShare, Monitor monitor) {
    if (banding.shape().isTwoMode()) {
      throw new IllegalArgumentException(
          "A two-mode result has no communities. Discover bands on both sides as one graph.");
    }
    check(graph, banding, resolution, minShare);
    Communities communities = new Communities(graph, minShare);
    int[] nodes =
        IntStream.range(0, graph.nodeCount())
            .map(banding::node)
            .filter(node -> graph.degree(node) > 0)
            .toArray();
    communities.number(nodes, communities.bestStarts(nodes, resolution, monitor));
    return communities;
  }

  /** The bytes that cutting takes, beside the graph and the banding. */
  public static long bytes(GraphSize size) {
    return size.bytes(40 + KineticTournament.BYTES_PER_LINE, 0, 0);
  }

  /** Refuses what has no modularity, and keys out of range. */
  public static void check(Graph graph, Banding banding, double resolution, double minShare) {
    if (!graph.shape().equals(banding.shape())) {
      throw new IllegalArgumentException("The graph and the banding must have the same nodes.");
    }
    if (graph.lowestWeight() < 0) {
      throw new IllegalArgumentException(
          "Communities need weights from 0 up, but a pair has weight "
              + graph.lowestWeight()
              + ". Leave the negative weights out.");
    }
    if (!(resolution >= 0 && Double.isFinite(2 * resolution))) {
      throw new IllegalArgumentException(
          "resolution is " + resolution + "; give a finite number from 0 up.");
    }
    if (!(minShare >= 0 && minShare <= 1)) {
      throw new IllegalArgumentException("minShare is " + minShare + "; give 0 to 1.");
    }
  }

  /** For each of the nodes, where the last run starts in the best cut that ends with it. */
  private int[] bestStarts(int[] nodes, double resolution, Monitor monitor) {
    double total = Arrays.stream(strengths).sum();
    int[] indexes = new int[strengths.length];
    Arrays.fill(indexes, nodes.length);
    int[] starts = new int[nodes.length];
    KineticTournament candidates = new KineticTournament(nodes.length);
    double passed = 0;
    double modularity = 0;
    for (int i = 0; i < nodes.length; i++) {
      monitor.check(i);
      int node = nodes[i];
      indexes[node] = i;
      candidates.add(modularity - resolution * passed * passed, 2 * resolution * passed);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        if (indexes[graph.neighbour(e)] < i) {
          candidates.raiseUpTo(indexes[graph.neighbour(e)], 2 * graph.weight(e) / total);
        }
      }
      passed += strengths[node] / total;
      modularity = candidates.highest(passed) - resolution * passed * passed;
      starts[i] = candidates.winner();
    }
    return starts;
  }

  private void number(int[] nodes, int[] starts) {
    for (int end = nodes.length; end > 0; end = starts[end - 1]) {
      count++;
    }
    for (int end = nodes.length, id = count - 1; end > 0; end = starts[end - 1], id--) {
      for (int i = starts[end - 1]; i < end; i++) {
        ids[nodes[i]] = id;
      }
    }
  }

  public int count() {
    return count;
  }

  /** The node's community, counted from 0 along the order, or {@link #NONE}. */
  public int id(int node) {
    return ids[node];
  }

  /** See {@link Membership#share}. */
  public double share(int node) {
    return membership.share(node);
  }

  /** See {@link Membership#otherCommunities}. */
  public List<Integer> otherCommunities(int node) {
    return membership.otherCommunities(node);
  }
}
