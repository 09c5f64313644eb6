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
 * Divides a graph into connected pieces of bounded size, by cutting a random spanning forest.
 * {@link CountSearch} turns to it when the limits on size are too tight for modularity.
 *
 * <p>The forest is a depth-first one, because its long paths can be cut almost anywhere. Both ways
 * of cutting go from the leaves up, and are the best possible for the given forest (Kundu and Misra
 * 1977; Perl and Schach 1981). It takes O(edges + nodes log nodes).
 */
final class TreeCuts {
  private static final int ROOT = -1;
  private static final int UNSEEN = -2;

  private final ModularityGraph graph;
  private final Partition communities;

  /**
   * Each node's parent in the forest, or {@link #ROOT}; {@link #UNSEEN} until the forest reaches
   * it.
   */
  private final int[] parents;

  /**
   * For each node, the number of its neighbours that the forest has not reached yet, plus a random
   * fraction that decides between equal numbers.
   */
  private final double[] unseenNeighbours;

  /** The nodes in the order in which the forest reached them, so each comes before its children. */
  private final IntArrayList order = new IntArrayList();

  /** Grows the forest. A path stays inside one of the given communities for as long as it can. */
  TreeCuts(ModularityGraph graph, Partition communities, Random random) {
    this.graph = graph;
    this.communities = communities;
    Graph edges = graph.edges();
    parents = new int[graph.nodeCount()];
    Arrays.fill(parents, UNSEEN);
    unseenNeighbours = new double[parents.length];
    Arrays.setAll(unseenNeighbours, node -> edges.degree(node) + random.nextDouble());
    int[] nextEntries = IntStream.range(0, parents.length).map(edges::start).toArray();
    for (int root : Permutations.sortedBy(unseenNeighbours)) {
      int node = parents[root] == UNSEEN ? descend(root, ROOT) : ROOT;
      while (node != ROOT) {
        if (nextEntries[node] == edges.end(node)) {
          node = parents[node];
        } else {
          int next = edges.neighbour(nextEntries[node]++);
          node = parents[next] == UNSEEN ? descend(next, node) : node;
        }
      }
    }
  }

  /**
   * Grows a path from the start until it is stuck, and gives its last node. Each step goes to the
   * neighbour that has the fewest unseen neighbours itself, since that one is the likeliest to be
   * left as a leaf (Warnsdorff's rule).
   */
  private int descend(int start, int parent) {
    Graph edges = graph.edges();
    int last = parent;
    for (int node = start; node != UNSEEN; ) {
      graph.monitor().check(order.size());
      parents[node] = last;
      order.add(node);
      last = node;
      node = UNSEEN;
      double fewest = Double.POSITIVE_INFINITY;
      for (int e = edges.start(last); e < edges.end(last); e++) {
        int other = edges.neighbour(e);
        // A neighbour in the same community ranks before all others.
        double rank =
            --unseenNeighbours[other] - (double) communities.together(last, other) * parents.length;
        if (parents[other] == UNSEEN && rank < fewest) {
          node = other;
          fewest = rank;
        }
      }
    }
    return last;
  }

  /**
   * Cuts as many pieces of at least this size as possible. What is left at each root is a piece
   * too, and may be smaller.
   */
  Partition atLeast(int minSize) {
    int[] sizes = graph.sizes().clone();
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

  /** Cuts the forest into as few pieces of at most this size as possible. */
  Partition atMost(int maxSize) {
    int[] sizes = graph.sizes().clone();
    boolean[] cut = new boolean[sizes.length];
    // Groups count from 0 and ROOT is -1, so the children of a node are in the group one above its
    // number.
    Groups children =
        Groups.of(
            Arrays.stream(parents).map(p -> p + 1).toArray(), sizes.length + 1, graph.monitor());
    for (int i = order.size() - 1; i >= 0; i--) {
      graph.monitor().check(i);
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

  /** Gives the pieces that remain when each marked node is cut from its parent. */
  private Partition pieces(boolean[] cut) {
    int[] tops = new int[cut.length];
    for (int i = 0; i < tops.length; i++) {
      int node = order.getInt(i);
      tops[node] = cut[node] ? node : tops[parents[node]];
    }
    return Partition.of(tops);
  }
}
