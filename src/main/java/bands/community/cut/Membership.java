package bands.community.cut;

import bands.graph.Graph;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Comparator;
import java.util.List;

/** How each node's weight is divided between its own community and the others. */
public final class Membership {
  // A share of exactly minShare must count, however its sum was rounded.
  private static final double ROUNDING = 1 - 1e-12;

  private final Graph graph;
  private final int[] ids;
  private final double minShare;
  private final double[] strengths;

  /**
   * Keeps the array of each node's community.
   *
   * @param minShare the share of a node's weight that ties it to another community
   */
  public Membership(Graph graph, int[] ids, double minShare) {
    this.graph = graph;
    this.ids = ids;
    this.minShare = minShare;
    strengths = graph.strengths();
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
