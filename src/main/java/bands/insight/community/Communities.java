package bands.insight.community;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cut of an order into runs that has the highest modularity: the weight inside the runs, less
 * the resolution times what the nodes' total weights would put there.
 *
 * <p>A dynamic programme extends the best cut node by node. As a function of the total weight so
 * far, the value of each possible start of the last run is a line, plus a term that all starts
 * share. An edge raises the lines of all starts up to its earlier end. A {@link Tournament} finds
 * the best start, so the cut is exact and takes O((edges + nodes) log^2 nodes).
 */
public final class Communities {
  /** The community of a node without edges. */
  public static final int NONE = -1;

  // A share of exactly minShare must count, however its sum was rounded.
  private static final double ROUNDING = 1 - 1e-12;

  private final Graph graph;
  private final double minShare;
  private final double[] strengths;
  private final int[] ids;
  private int count;

  private Communities(Graph graph, double minShare) {
    this.graph = graph;
    this.minShare = minShare;
    strengths = graph.strengths();
    ids = new int[strengths.length];
    Arrays.fill(ids, NONE);
  }

  /**
   * Cuts the banding's order of the graph's nodes.
   *
   * @param resolution higher gives smaller communities; 1 is plain modularity
   * @param minShare the share of a node's weight that ties it to another community
   */
  public static Communities of(
      Graph graph, Banding banding, double resolution, double minShare, Monitor monitor) {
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
    return size.bytes(32 + Tournament.BYTES_PER_LINE, 0, 0);
  }

  private static void check(Graph graph, Banding banding, double resolution, double minShare) {
    if (banding.shape().isTwoMode()) {
      throw new IllegalArgumentException(
          "A two-mode result has no communities. Discover bands on both sides as one graph.");
    }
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
    Tournament candidates = new Tournament(nodes.length);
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

  /** The part of the node's weight that stays in its community; 0 without edges. O(degree). */
  public double share(int node) {
    double inside = 0;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      inside += ids[graph.neighbour(e)] == ids[node] ? graph.weight(e) : 0;
    }
    return inside == 0 ? 0 : inside / strengths[node];
  }

  /**
   * The other communities that get at least minShare of the node's weight, from two or more
   * neighbours, the heaviest first. It reads the node's edges.
   */
  public List<Integer> otherCommunities(int node) {
    Int2DoubleOpenHashMap weights = new Int2DoubleOpenHashMap();
    Int2IntOpenHashMap neighbours = new Int2IntOpenHashMap();
    for (int e = graph.start(node); e < graph.end(node); e++) {
      int id = ids[graph.neighbour(e)];
      if (id != ids[node]) {
        weights.addTo(id, graph.weight(e));
        neighbours.addTo(id, 1);
      }
    }
    return weights
        .keySet()
        .intStream()
        .filter(id -> neighbours.get(id) >= 2)
        .filter(id -> weights.get(id) >= minShare * ROUNDING * strengths[node])
        .sorted()
        .boxed()
        .sorted(Comparator.comparingDouble(id -> -weights.get(id.intValue())))
        .toList();
  }
}
