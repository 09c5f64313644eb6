package bands.community.search;

import bands.graph.Graph;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Joins neighbouring communities that modularity would leave apart, to reach a least size or a
 * count. None grows past the greatest size.
 *
 * <p>In each round, every community names the neighbour that costs least to join, and the cheapest
 * of those joins are made. A round takes O(edges + nodes), and makes a share of the joins that are
 * left.
 */
public final class Merging {
  private static final int NO_PARTNER = -1;

  private final ModularityGraph network;
  private final int maxSize;
  // A forest of the joins so far, and the size at each root.
  private final int[] parents;
  private final int[] sizes;
  private final int[] partners;
  private final double[] costs;

  private Merging(ModularityGraph network, double resolution, int maxSize) {
    this.network = network;
    this.maxSize = maxSize;
    parents = Permutations.identity(network.nodeCount());
    sizes = network.sizes.clone();
    partners = new int[sizes.length];
    costs = new double[sizes.length];
    for (int node = 0; node < sizes.length; node++) {
      network.monitor.check(node);
      findPartner(node, resolution / network.totalVolume);
    }
  }

  /** Afterwards a community is too small only if no neighbour has room for it. */
  public static Partition toMinSize(
      ModularityGraph network, Partition start, double resolution, LevelLimits limits) {
    if (Arrays.stream(start.sums(network.sizes)).allMatch(size -> size >= limits.minSize())) {
      return start;
    }
    return inRounds(
        network,
        start,
        level -> {
          Merging merging = new Merging(level, resolution, limits.maxSize());
          return merging.join(merging.costs, limits.minSize(), Integer.MAX_VALUE);
        });
  }

  /** Afterwards there are too many communities only if no two neighbours fit together. */
  static Partition toCount(
      ModularityGraph network, Partition start, double resolution, LevelLimits limits) {
    return toCount(network, start, resolution, limits, merging -> merging.costs);
  }

  /** The same, but the smallest communities give way, so that the large ones keep their nodes. */
  static Partition backToCount(
      ModularityGraph network, Partition start, double resolution, LevelLimits limits) {
    return toCount(
        network,
        start,
        resolution,
        limits,
        merging -> Arrays.stream(merging.sizes).asDoubleStream().toArray());
  }

  private static Partition toCount(
      ModularityGraph network,
      Partition start,
      double resolution,
      LevelLimits limits,
      Function<Merging, double[]> ranks) {
    if (!limits.hasCount() || start.count() <= limits.count()) {
      return start;
    }
    return inRounds(
        network,
        start,
        level -> {
          Merging merging = new Merging(level, resolution, limits.maxSize());
          // A third at a time, since each join changes what the next ones cost.
          int joins = (level.nodeCount() - limits.count() + 2) / 3;
          return merging.join(ranks.apply(merging), Integer.MAX_VALUE, joins);
        });
  }

  private static Partition inRounds(
      ModularityGraph network, Partition start, Function<ModularityGraph, Partition> round) {
    Partition parts = start;
    for (ModularityGraph level = network.contracted(start); ; ) {
      Partition joins = round.apply(level);
      if (joins.count() == level.nodeCount()) {
        return parts;
      }
      parts = parts.merged(joins);
      level = level.contracted(joins);
    }
  }

  private void findPartner(int node, double density) {
    Graph graph = network.graph;
    partners[node] = NO_PARTNER;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      int other = graph.neighbour(e);
      double cost = density * network.volumes[node] * network.volumes[other] - graph.weight(e);
      if (fit(node, other) && (partners[node] == NO_PARTNER || cost < costs[node])) {
        partners[node] = other;
        costs[node] = cost;
      }
    }
  }

  /** Makes up to so many joins, for communities below a size, by rising rank. */
  private Partition join(double[] ranks, int below, int most) {
    int[] order = Permutations.sortedBy(ranks);
    for (int i = 0, made = 0; i < order.length && made < most; i++) {
      network.monitor.check(i);
      int node = order[i];
      int own = root(node);
      if (partners[node] == NO_PARTNER || sizes[own] >= below) {
        continue;
      }
      int other = root(partners[node]);
      if (other != own && !fit(own, other)) {
        other = anyWithRoom(node, own);
      }
      if (other != own) {
        parents[own] = other;
        sizes[other] += sizes[own];
        made++;
      }
    }
    return Partition.of(IntStream.range(0, parents.length).map(this::root).toArray());
  }

  /** Where all name one partner, waiting for the next round would fill one community a round. */
  private int anyWithRoom(int node, int own) {
    for (int e = network.graph.start(node); e < network.graph.end(node); e++) {
      int other = root(network.graph.neighbour(e));
      if (other != own && fit(own, other)) {
        return other;
      }
    }
    return own;
  }

  private boolean fit(int first, int second) {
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
