package bands.tools.support;

import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** The levels of a hierarchy as arrays, and their measures. */
public final class Levels {
  private Levels() {}

  /** The hierarchy without seeds, on one thread. */
  public static NestedCommunities find(Graph graph, Banding banding, HierarchyOptions options) {
    return find(graph, NestedCommunities.orderOf(banding), options, 1);
  }

  /** The hierarchy of a graph that has no banding, without seeds and on one thread. */
  public static NestedCommunities find(Graph graph, HierarchyOptions options) {
    return find(graph, NestedCommunities.defaultOrder(graph, Monitor.NONE), options, 1);
  }

  /** The hierarchy without seeds, on so many threads. */
  public static NestedCommunities find(
      Graph graph, int[] order, HierarchyOptions options, int threads) {
    try (Workers workers = new Workers(threads, Monitor.NONE)) {
      return NestedCommunities.of(graph, order, options, NestedCommunities.NO_SEEDS, workers);
    }
  }

  /** Each node's id at a level, or -1. */
  public static int[] at(NestedCommunities found, Graph graph, int level) {
    return IntStream.range(0, graph.nodeCount())
        .map(node -> Math.toIntExact(found.id(node, level)))
        .toArray();
  }

  public static int[] chosen(NestedCommunities found, Graph graph) {
    return at(found, graph, found.chosenLevel());
  }

  public static List<int[]> all(NestedCommunities found, Graph graph) {
    return IntStream.range(0, found.levelCount())
        .mapToObj(level -> at(found, graph, level))
        .toList();
  }

  /** The F1 of the level that matches the known groups best. */
  public static double bestF1(List<int[]> levels, int[] groups) {
    return levels.stream()
        .mapToDouble(level -> Agreement.partitionF1(level, groups))
        .max()
        .orElse(0);
  }
}
