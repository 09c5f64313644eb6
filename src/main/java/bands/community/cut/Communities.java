package bands.community.cut;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts an order into the stretches that have the highest modularity; each stretch is a community.
 * Modularity is the share of the weight that lies inside the stretches, less the resolution times
 * the share that the nodes' strengths would put there by chance.
 *
 * <p>A dynamic programme finds the best cut of the first node, of the first two, and so on. Each
 * step has to choose where the last stretch starts. Let x be the share of all strength that the
 * nodes so far have. The modularity that a start gives is then a straight line in x, plus a term
 * that is equal for all starts. An edge lies inside the last stretch if that starts at or before
 * the edge's earlier end, so it raises the lines of all those starts. A {@link KineticTournament}
 * finds the highest line. The cut is exact, and takes O((edges + nodes) log² nodes).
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
   * @param resolution a higher one gives smaller communities, and 1 is plain modularity
   * @param minShare the share of a node's strength that another community must get to be listed by
   *     {@link #otherCommunities}
   */
  public static Communities of(
      Graph graph, Banding banding, double resolution, double minShare, Monitor monitor) {
    if (banding.shape().isTwoMode()) {
      throw new IllegalArgumentException(
          "A two-mode result has no communities. Discover bands on both sides as one graph.");
    }
    if (!graph.shape().equals(banding.shape())) {
      throw new IllegalArgumentException("The graph and the banding must have the same nodes.");
    }
    check(graph, resolution, minShare);
    Communities communities = new Communities(graph, minShare);
    int[] nodes =
        IntStream.range(0, graph.nodeCount())
            .map(banding::node)
            .filter(node -> graph.degree(node) > 0)
            .toArray();
    communities.assignIds(nodes, communities.bestStarts(nodes, resolution, monitor));
    return communities;
  }

  /** Estimates the bytes that cutting takes, beside the graph and the banding. */
  public static long bytes(GraphSize size) {
    // This class and Membership each keep the strengths.
    long strengths = size.perNode(2 * Double.BYTES);
    long idsIndexesAndStarts = size.perNode(3 * Integer.BYTES);
    // The stream that lists the nodes with edges buffers them first, in up to twice the space.
    long nodesWithEdges = size.perNode(3 * Integer.BYTES);
    long tournament = size.perNode(KineticTournament.BYTES_PER_LINE);
    return strengths + idsIndexesAndStarts + nodesWithEdges + tournament;
  }

  /**
   * Refuses negative weights, for which modularity is not defined, and a resolution or minShare
   * that is out of range.
   */
  public static void check(Graph graph, double resolution, double minShare) {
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

  /**
   * For each index i into the nodes, finds where the last stretch starts in the best cut of the
   * nodes 0 to i.
   */
  private int[] bestStarts(int[] nodes, double resolution, Monitor monitor) {
    double total = Arrays.stream(strengths).sum();
    int[] indexes = new int[strengths.length];
    Arrays.fill(indexes, nodes.length);
    int[] starts = new int[nodes.length];
    KineticTournament candidates = new KineticTournament(nodes.length);
    double strengthSoFar = 0;
    double modularity = 0;
    for (int i = 0; i < nodes.length; i++) {
      monitor.check(i);
      int node = nodes[i];
      indexes[node] = i;
      candidates.add(
          modularity - resolution * strengthSoFar * strengthSoFar, 2 * resolution * strengthSoFar);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        if (indexes[graph.neighbour(e)] < i) {
          candidates.raiseUpTo(indexes[graph.neighbour(e)], 2 * graph.weight(e) / total);
        }
      }
      strengthSoFar += strengths[node] / total;
      modularity = candidates.highest(strengthSoFar) - resolution * strengthSoFar * strengthSoFar;
      starts[i] = candidates.winner();
    }
    return starts;
  }

  /**
   * Follows the best starts back from the last node: once to count the stretches, and once to give
   * their nodes an id.
   */
  private void assignIds(int[] nodes, int[] starts) {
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

  /** Gives the node's community, counted from 0 along the order, or {@link #NONE}. */
  public int id(int node) {
    return ids[node];
  }

  /** Gives the share of the node's strength that stays in its community. */
  public double share(int node) {
    return membership.share(node);
  }

  /**
   * Lists the other communities that the node is close to; see {@link Membership#otherCommunities}.
   */
  public List<Integer> otherCommunities(int node) {
    return membership.otherCommunities(node);
  }
}
