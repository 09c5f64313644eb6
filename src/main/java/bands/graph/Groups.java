package bands.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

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
        for (int e = graph.start(queue[head]); e < graph.end(queue[head]); e++) {
          int neighbour = graph.neighbour(e);
          if (!seen[neighbour]) {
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

  /** The index of each item in that list. */
  public int[] indexes() {
    return Permutations.inverse(members);
  }
}
