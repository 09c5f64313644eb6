package bands.community.search;

import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Partition;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Cuts a spanning forest into connected pieces of bounded size, from the leaves up. Both cuts are
 * the best for their forest (Kundu and Misra 1977; Perl and Schach 1981). It is a depth-first one,
 * whose long paths can be cut almost anywhere. O(edges + nodes log nodes).
 */
final class TreeCuts {
  private static final int ROOT = -1;
  private static final int UNSEEN = -2;

  private final ModularityGraph network;
  private final Partition communities;
  private final int[] parents;
  // How many unseen neighbours each node has, and a random fraction that breaks ties.
  private final double[] ways;
  // The nodes, each before its children.
  private final IntArrayList order = new IntArrayList();

  /** The forest stays inside a community for as long as it can. */
  TreeCuts(ModularityGraph network, Partition communities, Random random) {
    this.network = network;
    this.communities = communities;
    Graph graph = network.graph;
    parents = new int[network.nodeCount()];
    Arrays.fill(parents, UNSEEN);
    ways = new double[parents.length];
    Arrays.setAll(ways, node -> graph.degree(node) + random.nextDouble());
    int[] nextEntries = IntStream.range(0, parents.length).map(graph::start).toArray();
    for (int root : Permutations.sortedBy(ways)) {
      int node = parents[root] == UNSEEN ? descend(root, ROOT) : ROOT;
      while (node != ROOT) {
        if (nextEntries[node] == graph.end(node)) {
          node = parents[node];
        } else {
          int next = graph.neighbour(nextEntries[node]++);
          node = parents[next] == UNSEEN ? descend(next, node) : node;
        }
      }
    }
  }

  /**
   * Follows a path to its end, which it gives. It goes to the neighbour with the fewest ways on,
   * which would otherwise be left as a leaf (Warnsdorff's rule).
   */
  private int descend(int start, int parent) {
    Graph graph = network.graph;
    int last = parent;
    for (int node = start; node != UNSEEN; ) {
      network.monitor.check(order.size());
      parents[node] = last;
      order.add(node);
      last = node;
      node = UNSEEN;
      double fewest = Double.POSITIVE_INFINITY;
      for (int e = graph.start(last); e < graph.end(last); e++) {
        int other = graph.neighbour(e);
        double rank = --ways[other] - (double) communities.together(last, other) * parents.length;
        if (parents[other] == UNSEEN && rank < fewest) {
          node = other;
          fewest = rank;
        }
      }
    }
    return last;
  }

  /** As many pieces as possible of at least this size, and what is left at each root. */
  Partition atLeast(int minSize) {
    int[] sizes = network.sizes.clone();
    boolean[] cut = new boolean[sizes.length];
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.getInt(i);
      cut[node] = parents[node] == ROOT || sizes[node] >= minSize;
      if (!cut[node]) {
        sizes[parents[node]] += sizes[node];
      }
    }
    return pieces(cut);
  }

  /** As few pieces as possible of at most this size. */
  Partition atMost(int maxSize) {
    int[] sizes = network.sizes.clone();
    boolean[] cut = new boolean[sizes.length];
    Groups children =
        Groups.of(
            Arrays.stream(parents).map(p -> p + 1).toArray(), sizes.length + 1, network.monitor);
    for (int i = order.size() - 1; i >= 0; i--) {
      network.monitor.check(i);
      int node = order.getInt(i);
      cut[node] = true;
      int[] below = children.members(node + 1);
      IntArrays.mergeSort(below, (first, second) -> Integer.compare(sizes[first], sizes[second]));
      for (int child : below) {
        cut[child] = sizes[node] + sizes[child] > maxSize;
        sizes[node] += cut[child] ? 0 : sizes[child];
      }
    }
    return pieces(cut);
  }

  private Partition pieces(boolean[] cut) {
    int[] tops = new int[cut.length];
    for (int i = 0; i < tops.length; i++) {
      int node = order.getInt(i);
      tops[node] = cut[node] ? node : tops[parents[node]];
    }
    return Partition.of(tops);
  }
}
