package bands.community.cut;

import bands.graph.Graph;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Comparator;
import java.util.List;

/**
 * Tells how a node's strength is divided between its own community and the others. Each answer is
 * computed when it is asked for, by reading the node's edges.
 */
public final class Membership {
  /**
   * This lowers the threshold by a rounding error, so that a share of exactly minShare always
   * counts.
   */
  private static final double ROUNDING = 1 - 1e-12;

  private final Graph graph;
  private final int[] ids;
  private final double minShare;
  private final double[] strengths;

  /**
   * Prepares to answer for the given communities.
   *
   * @param ids each node's community. The array is not copied, so the caller may fill it later.
   * @param minShare the share of a node's strength that another community must get to be listed
   */
  public Membership(Graph graph, int[] ids, double minShare) {
    this.graph = graph;
    this.ids = ids;
    this.minShare = minShare;
    strengths = graph.strengths();
  }

  /**
   * Gives the share of the node's strength that stays in its community, or 0 if it has no edges.
   */
  public double share(int node) {
    double inside = 0;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      inside += ids[graph.neighbour(e)] == ids[node] ? graph.weight(e) : 0;
    }
    return inside == 0 ? 0 : inside / strengths[node];
  }

  /**
   * Lists the other communities that hold two or more of the node's neighbours and get at least
   * minShare of its strength. The one that gets most comes first.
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
