package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Nested clusters whose children are in order, but which may still face either way. */
final class ClusterTree {
  private final int size;
  // For each level, from the finest: the cluster of each node of the level below, and their order.
  private final List<int[]> parents = new ArrayList<>();
  private final List<int[]> children = new ArrayList<>();
  private final IntArrayList counts = new IntArrayList();

  ClusterTree(int size) {
    this.size = size;
  }

  void addLevel(int[] labels, int count, int[] orderedChildren) {
    parents.add(labels);
    children.add(orderedChildren);
    counts.add(count);
  }

  /** Lays the nodes out, and turns clusters where that shortens the edges that leave them. */
  int[] arrange(Graph graph, Workers workers) {
    int[] order = {0};
    for (int level = parents.size() - 1; level >= 0; level--) {
      int[] ranks = Permutations.inverse(order);
      int[] below = children.get(level);
      int[] labels = parents.get(level);
      int[] keys = Arrays.stream(below).map(child -> ranks[labels[child]]).toArray();
      Groups sorted = Groups.of(keys, counts.getInt(level), workers.monitor());
      order = IntStream.range(0, below.length).map(i -> below[sorted.member(i)]).toArray();
    }
    int[] positions = Permutations.inverse(order);
    for (int level = parents.size() - 2; level >= 0; level--) {
      int[] clusters = clustersAt(level);
      for (int start = 0, end = 0; start < size; start = end) {
        while (end < size && clusters[order[end]] == clusters[order[start]]) {
          end++;
        }
        if (end - start > 1
            && gainOfTurning(graph, order, positions, start, end, workers.monitor()) > 0) {
          IntArrays.reverse(order, start, end);
          for (int position = start; position < end; position++) {
            positions[order[position]] = position;
          }
        }
      }
    }
    return order;
  }

  private int[] clustersAt(int level) {
    int[] clusters = Permutations.identity(size);
    for (int[] labels : parents.subList(0, level + 1)) {
      Arrays.setAll(clusters, node -> labels[clusters[node]]);
    }
    return clusters;
  }

  /**
   * Lengths count by their logarithm, as bands reward a near edge and ignore how far a far one is.
   */
  private static double gainOfTurning(
      Graph graph, int[] order, int[] positions, int start, int end, Monitor monitor) {
    double gain = 0;
    for (int position = start; position < end; position++) {
      monitor.check(position);
      int mirrored = start + end - 1 - position;
      for (int e = graph.start(order[position]); e < graph.end(order[position]); e++) {
        int other = positions[graph.neighbour(e)];
        int outside = ((other - start) | (end - 1 - other)) >> 31;
        gain +=
            graph.weight(e) * (outside & (roughLog(other - position) - roughLog(other - mirrored)));
      }
    }
    return gain;
  }

  // The bits of a float rise with its logarithm, in straight pieces.
  static int roughLog(int distance) {
    return Float.floatToRawIntBits((float) Math.abs(distance));
  }
}
