package bands.tools.support;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well rings and communities agree with known groups, and with the graph. Groups and
 * communities are a number from 0 for each node; a node with a negative community is alone.
 */
public final class Agreement {
  private Agreement() {}

  /**
   * The mean F1 of each node's bands 0 to b, itself included, against its group, for the best b
   * below the last. Picking b flatters the rings a little.
   */
  public static double ringF1(Banding banding, int[] groups) {
    return IntStream.range(0, banding.bandCount() - 1)
        .mapToDouble(band -> ringF1(banding, groups, band))
        .max()
        .orElse(0);
  }

  private static double ringF1(Banding banding, int[] groups, int band) {
    Groups members = members(groups);
    double sum = 0;
    for (int node = 0; node < groups.length; node++) {
      int group = groups[node];
      int start = banding.start(node, band);
      int end = banding.end(node, band);
      long shared =
          IntStream.rangeClosed(start, end).filter(p -> groups[banding.node(p)] == group).count();
      sum += 2.0 * shared / (end - start + 1 + members.size(group));
    }
    return sum / groups.length;
  }

  /** The mean F1 of each node's community against its group. */
  public static double partitionF1(int[] communities, int[] groups) {
    int[] own = withSingletons(communities);
    Groups byCommunity = members(own);
    Groups byGroup = members(groups);
    Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
    long[] keys = new long[groups.length];
    Arrays.setAll(keys, node -> (long) own[node] * byGroup.count() + groups[node]);
    Arrays.stream(keys).forEach(key -> shared.addTo(key, 1));
    return IntStream.range(0, groups.length)
        .mapToDouble(
            node ->
                2.0
                    * shared.get(keys[node])
                    / (byCommunity.size(own[node]) + byGroup.size(groups[node])))
        .average()
        .orElse(0);
  }

  /** Newman's modularity, with the expected weight multiplied by the resolution. */
  public static double modularity(Graph graph, int[] communities, double resolution) {
    int[] own = withSingletons(communities);
    double[] volumes = new double[Arrays.stream(own).max().orElse(0) + 1];
    double inside = 0;
    for (int node = 0; node < own.length; node++) {
      for (int e = graph.start(node); e < graph.end(node); e++) {
        volumes[own[node]] += graph.weight(e);
        inside += own[graph.neighbour(e)] == own[node] ? graph.weight(e) : 0;
      }
    }
    double total = Arrays.stream(volumes).sum();
    return total == 0
        ? 0
        : inside / total
            - resolution * Arrays.stream(volumes).map(v -> Math.pow(v / total, 2)).sum();
  }

  private static int[] withSingletons(int[] communities) {
    int unused = Math.max(0, Arrays.stream(communities).max().orElse(0) + 1);
    return IntStream.range(0, communities.length)
        .map(node -> communities[node] < 0 ? unused + node : communities[node])
        .toArray();
  }

  private static Groups members(int[] labels) {
    return Groups.of(labels, Arrays.stream(labels).max().orElse(0) + 1, Monitor.NONE);
  }
}
