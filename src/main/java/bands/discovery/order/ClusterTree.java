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

/**
 * The nested clusters of a {@link MultilevelOrder}, from which it reads the order of the nodes.
 *
 * <p>The leaves of the tree are the graph's nodes, and its root holds them all. The children of
 * each cluster are already in order, but that order was found without a look outside the cluster,
 * so it may as well be read backwards. {@link #arrange} chooses the directions.
 */
final class ClusterTree {
  private final int nodeCount;

  /**
   * For each level from the finest, the cluster that holds each child. The children are the
   * clusters of the level below, or the graph's nodes at the finest level.
   */
  private final List<int[]> parents = new ArrayList<>();

  /** For each level, all children, with those of one cluster in their order. */
  private final List<int[]> children = new ArrayList<>();

  /** For each level, the number of clusters. */
  private final IntArrayList counts = new IntArrayList();

  ClusterTree(int nodeCount) {
    this.nodeCount = nodeCount;
  }

  /** Adds the next coarser level. The last level that is added must have a single cluster. */
  void addLevel(int[] labels, int count, int[] orderedChildren) {
    parents.add(labels);
    children.add(orderedChildren);
    counts.add(count);
  }

  /**
   * Gives the order of the nodes. It lays them out from the root down. Then it goes through the
   * clusters, again from the root down, and reverses each one if that shortens the edges that leave
   * it.
   */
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
      for (int start = 0, end = 0; start < nodeCount; start = end) {
        while (end < nodeCount && clusters[order[end]] == clusters[order[start]]) {
          end++;
        }
        if (end - start > 1
            && gainOfReversing(graph, order, positions, start, end, workers.monitor()) > 0) {
          IntArrays.reverse(order, start, end);
          for (int position = start; position < end; position++) {
            positions[order[position]] = position;
          }
        }
      }
    }
    return order;
  }

  /** Gives the cluster that holds each of the graph's nodes at a level. */
  private int[] clustersAt(int level) {
    int[] clusters = Permutations.identity(nodeCount);
    for (int[] labels : parents.subList(0, level + 1)) {
      Arrays.setAll(clusters, node -> labels[clusters[node]]);
    }
    return clusters;
  }

  /**
   * Measures by how much the edges that leave a stretch get shorter if it is reversed. Lengths
   * count by their logarithm, because bands reward a short edge and hardly care how long a long one
   * is.
   */
  private static double gainOfReversing(
      Graph graph, int[] order, int[] positions, int start, int end, Monitor monitor) {
    double gain = 0;
    for (int position = start; position < end; position++) {
      monitor.check(position);
      int mirrored = start + end - 1 - position;
      for (int e = graph.start(order[position]); e < graph.end(order[position]); e++) {
        int other = positions[graph.neighbour(e)];
        // Without a branch: all bits are set if the neighbour is outside the stretch, else none.
        int outside = ((other - start) | (end - 1 - other)) >> 31;
        gain +=
            graph.weight(e) * (outside & (roughLog(other - position) - roughLog(other - mirrored)));
      }
    }
    return gain;
  }

  /**
   * Gives a cheap stand-in for the logarithm of a distance. The bits of a float, read as an
   * integer, are close to a linear function of its logarithm.
   */
  static int roughLog(int distance) {
    return Float.floatToRawIntBits((float) Math.abs(distance));
  }
}
