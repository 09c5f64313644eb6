package bands.community.search;

import bands.graph.Graph;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Joins neighbouring communities that modularity would leave apart, to reach a least size or a
 * count. No community grows past the greatest size.
 *
 * <p>It works in rounds, on a graph with one node for each community, and an instance is one round.
 * Every community picks as its partner the neighbour that costs least modularity to join. Then the
 * joins are made, the cheapest first, and the graph is contracted for the next round. A round takes
 * O(edges + nodes).
 */
public final class Merging {
  private static final int NO_PARTNER = -1;

  private final ModularityGraph graph;
  private final int maxSize;

  /**
   * This union-find forest holds the joins so far. A root stands for all communities of its tree.
   */
  private final int[] parents;

  /** For each root, the number of original nodes in its tree. */
  private final int[] sizes;

  /**
   * For each community, the neighbour that is cheapest to join and has room, or {@link
   * #NO_PARTNER}.
   */
  private final int[] partners;

  /** For each community, the modularity that joining its partner costs, up to a constant factor. */
  private final double[] costs;

  private Merging(ModularityGraph graph, double resolution, int maxSize) {
    this.graph = graph;
    this.maxSize = maxSize;
    parents = Permutations.identity(graph.nodeCount());
    sizes = graph.sizes().clone();
    partners = new int[sizes.length];
    costs = new double[sizes.length];
    for (int node = 0; node < sizes.length; node++) {
      graph.monitor().check(node);
      findPartner(node, resolution / graph.totalStrength());
    }
  }

  /**
   * Joins each community below the least size to a neighbour. Afterwards a community is too small
   * only if no neighbour has room for it.
   */
  public static Partition toMinSize(
      ModularityGraph graph, Partition start, double resolution, LevelLimits limits) {
    if (Arrays.stream(start.sums(graph.sizes())).allMatch(size -> size >= limits.minSize())) {
      return start;
    }
    return inRounds(
        graph,
        start,
        level -> {
          Merging merging = new Merging(level, resolution, limits.maxSize());
          return merging.join(merging.costs, limits.minSize(), Integer.MAX_VALUE);
        });
  }

  /**
   * Makes the cheapest joins until the count is reached. Afterwards there are too many communities
   * only if no two neighbours fit together.
   */
  static Partition toCount(
      ModularityGraph graph, Partition start, double resolution, LevelLimits limits) {
    return toCount(graph, start, resolution, limits, merging -> merging.costs);
  }

  /**
   * Joins the smallest communities to their partners until the count is reached. Unlike {@link
   * #toCount}, this leaves the large communities apart, so most nodes keep their ids.
   */
  static Partition smallestToCount(
      ModularityGraph graph, Partition start, double resolution, LevelLimits limits) {
    return toCount(
        graph,
        start,
        resolution,
        limits,
        merging -> Arrays.stream(merging.sizes).asDoubleStream().toArray());
  }

  private static Partition toCount(
      ModularityGraph graph,
      Partition start,
      double resolution,
      LevelLimits limits,
      Function<Merging, double[]> ranks) {
    if (!limits.hasCount() || start.count() <= limits.count()) {
      return start;
    }
    return inRounds(
        graph,
        start,
        level -> {
          Merging merging = new Merging(level, resolution, limits.maxSize());
          // A round makes only a third of the joins that are needed, since each join changes what
          // the next ones cost.
          int joins = (level.nodeCount() - limits.count() + 2) / 3;
          return merging.join(ranks.apply(merging), Integer.MAX_VALUE, joins);
        });
  }

  /** Repeats a round, each time on the graph of the communities so far, until it joins nothing. */
  private static Partition inRounds(
      ModularityGraph graph, Partition start, Function<ModularityGraph, Partition> round) {
    Partition parts = start;
    for (ModularityGraph level = graph.contracted(start); ; ) {
      Partition joins = round.apply(level);
      if (joins.count() == level.nodeCount()) {
        return parts;
      }
      parts = parts.merged(joins);
      level = level.contracted(joins);
    }
  }

  private void findPartner(int node, double density) {
    Graph edges = graph.edges();
    partners[node] = NO_PARTNER;
    for (int e = edges.start(node); e < edges.end(node); e++) {
      int other = edges.neighbour(e);
      double cost = density * graph.strengths()[node] * graph.strengths()[other] - edges.weight(e);
      if (fitTogether(node, other) && (partners[node] == NO_PARTNER || cost < costs[node])) {
        partners[node] = other;
        costs[node] = cost;
      }
    }
  }

  /**
   * Joins communities to their partners, and gives the joins as a partition of the communities.
   *
   * @param ranks the communities take their turns by rising rank
   * @param onlySmallerThan a community that has reached this size does not take its turn
   */
  private Partition join(double[] ranks, int onlySmallerThan, int maxJoins) {
    int[] order = Permutations.sortedBy(ranks);
    for (int i = 0, made = 0; i < order.length && made < maxJoins; i++) {
      graph.monitor().check(i);
      int node = order[i];
      int own = root(node);
      if (partners[node] == NO_PARTNER || sizes[own] >= onlySmallerThan) {
        continue;
      }
      int other = root(partners[node]);
      if (other != own && !fitTogether(own, other)) {
        other = anyNeighbourWithRoom(node, own);
      }
      if (other != own) {
        parents[own] = other;
        sizes[other] += sizes[own];
        made++;
      }
    }
    return Partition.of(IntStream.range(0, parents.length).map(this::root).toArray());
  }

  /**
   * Finds any neighbour with room, for a community whose partner has filled up; it gives {@code
   * own} if there is none. Without this, communities that all pick one partner would fill only one
   * community in each round.
   */
  private int anyNeighbourWithRoom(int node, int own) {
    for (int e = graph.edges().start(node); e < graph.edges().end(node); e++) {
      int other = root(graph.edges().neighbour(e));
      if (other != own && fitTogether(own, other)) {
        return other;
      }
    }
    return own;
  }

  private boolean fitTogether(int first, int second) {
    return sizes[first] + sizes[second] <= maxSize;
  }

  private int root(int start) {
    int node = start;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
