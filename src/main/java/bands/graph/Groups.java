package bands.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lists the members of each group, for items that are numbered from 0 and divided into groups.
 *
 * <p>One array holds the members of group 0, then those of group 1, and so on. A group's members
 * are at the indexes from {@link #start} up to {@link #end}. To look up the group of a node
 * instead, use a {@link Partition}.
 */
public final class Groups {
  private final int[] starts;
  private final int[] members;

  private Groups(int[] starts, int[] members) {
    this.starts = starts;
    this.members = members;
  }

  /**
   * Groups the items by a counting sort. Each group lists its members in rising order.
   *
   * @param labels each item's group, from 0 to {@code count - 1}
   */
  public static Groups of(int[] labels, int count, Monitor monitor) {
    int[] starts = new int[count + 1];
    for (int label : labels) {
      starts[label]++;
    }
    for (int group = 1; group <= count; group++) {
      starts[group] += starts[group - 1];
    }
    int[] members = new int[labels.length];
    for (int item = labels.length - 1; item >= 0; item--) {
      monitor.check(item);
      members[--starts[labels[item]]] = item;
    }
    return new Groups(starts, members);
  }

  /**
   * Finds the graph's components. They go by their lowest node, and each lists its nodes in
   * breadth-first order from that node.
   */
  public static Groups components(Graph graph, Monitor monitor) {
    return connectedPieces(graph, null, monitor);
  }

  /**
   * Finds the sets of nodes that paths connect, by breadth-first search. The pieces go by their
   * lowest node, and each lists its nodes in the order in which the search reaches them.
   *
   * @param labels if given, a path may only use edges whose two ends have the same label
   */
  static Groups connectedPieces(Graph graph, int @Nullable [] labels, Monitor monitor) {
    int[] queue = new int[graph.nodeCount()];
    boolean[] seen = new boolean[queue.length];
    IntArrayList starts = new IntArrayList();
    int tail = 0;
    for (int root = 0; root < queue.length; root++) {
      if (seen[root]) {
        continue;
      }
      int head = tail;
      starts.add(head);
      seen[root] = true;
      queue[tail++] = root;
      for (; head < tail; head++) {
        monitor.check(head);
        for (int e = graph.start(queue[head]), end = graph.end(queue[head]); e < end; e++) {
          int neighbour = graph.neighbour(e);
          if (!seen[neighbour] && (labels == null || labels[neighbour] == labels[root])) {
            seen[neighbour] = true;
            queue[tail++] = neighbour;
          }
        }
      }
    }
    starts.add(tail);
    return new Groups(starts.toIntArray(), queue);
  }

  public int count() {
    return starts.length - 1;
  }

  /** Gives the index of the group's first member. */
  public int start(int group) {
    return starts[group];
  }

  /** Gives the index after the group's last member. */
  public int end(int group) {
    return starts[group + 1];
  }

  public int size(int group) {
    return end(group) - start(group);
  }

  /** Gives the item at an index, which counts through all groups. */
  public int member(int index) {
    return members[index];
  }

  /** Copies the members of one group. */
  public int[] members(int group) {
    return Arrays.copyOfRange(members, start(group), end(group));
  }

  /** Gives the group of each item. */
  int[] labels() {
    int[] labels = new int[members.length];
    for (int group = 0; group < count(); group++) {
      for (int i = start(group); i < end(group); i++) {
        labels[members[i]] = group;
      }
    }
    return labels;
  }

  /** Gives each item's index among the members of its own group. */
  public int[] indexesInGroups() {
    int[] indexes = new int[members.length];
    for (int group = 0; group < count(); group++) {
      for (int i = start(group); i < end(group); i++) {
        indexes[members[i]] = i - start(group);
      }
    }
    return indexes;
  }
}
