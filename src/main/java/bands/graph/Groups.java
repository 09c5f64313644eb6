package bands.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Items 0 to n - 1, sorted into groups. Members keep their order within a group. */
public final class Groups {
  private final int[] starts;
  private final int[] members;

  Groups(int[] starts, int[] members) {
    this.starts = starts;
    this.members = members;
  }

  /** Groups items by their label, from 0 to count - 1. */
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

  /** The connected components, by their lowest node, each in breadth-first order from it. */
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

  public int start(int group) {
    return starts[group];
  }

  public int end(int group) {
    return starts[group + 1];
  }

  public int size(int group) {
    return end(group) - start(group);
  }

  /** The item at an index of the list of all groups, one after the other. */
  public int member(int index) {
    return members[index];
  }

  /** A copy of one group's items. */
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
