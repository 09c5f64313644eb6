package bands.community.search;

import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.NodeMoves;
import bands.graph.Partition;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of the Leiden method (Traag, Waltman and van Eck 2019), with greedy refinement.
 *
 * <p>Nodes move to their best community. Each community is then divided into connected clusters,
 * which become the nodes of a smaller network and move in turn. So a part of a community can leave
 * it, and whole ones can merge. Passes and depth are bounded, which makes the time linear.
 *
 * @param margin the factor by which a move's gains must exceed its losses
 * @param maxSize no move makes a community of more original nodes
 * @param shuffle the source of the order of visits, or null for a fixed one
 */
record Leiden(double resolution, double margin, int maxSize, @Nullable Random shuffle) {
  private static final int MAX_PASSES = 12;
  private static final int MAX_DEPTH = 24;

  /** A partition into connected communities that is at least as good as the start. */
  Partition improve(ModularityGraph network, Partition start) {
    // Visited by number, a large graph lets a hub's community grow ahead of all others and flood
    // them.
    Random random =
        shuffle == null && Effort.outgrowsCaches(GraphSize.of(network.graph))
            ? new Random(0)
            : shuffle;
    ModularityGraph level = network;
    Partition nodes = Partition.singletons(network.nodeCount());
    Partition communities = start;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      int[] visits =
          random == null
              ? Permutations.identity(level.nodeCount())
              : NodeMoves.visits(level.graph, random);
      // A group that moves changes many ids, so it needs a wider margin than a node.
      double factor = depth == 0 ? margin : Math.min(margin * margin, LevelSearch.WIDE_MARGIN);
      communities = move(level, communities, visits, factor);
      Partition clusters = refine(level, communities, visits);
      if (clusters.count() == level.nodeCount()) {
        break;
      }
      communities = communities.over(clusters);
      nodes = nodes.merged(clusters);
      level = level.contracted(clusters);
    }
    // Each node of the level is connected in itself.
    return nodes.merged(level.connected(communities));
  }

  private Partition move(ModularityGraph network, Partition start, int[] visits, double factor) {
    Graph graph = network.graph;
    int[] labels = start.labels().clone();
    int[] sizes = Arrays.copyOf(start.sums(network.sizes), labels.length);
    IntArrayList empty = IntArrayList.wrap(IntStream.range(start.count(), labels.length).toArray());
    NodeMoves moves = moves(network, factor, labels);
    NodeMoves.Rule fits = (node, community) -> sizes[community] + network.sizes[node] <= maxSize;
    // A node is visited again only after a neighbour has moved elsewhere.
    boolean[] settled = new boolean[labels.length];
    boolean moved = true;
    for (int pass = 0; pass < MAX_PASSES && moved; pass++) {
      moved = false;
      for (int i = 0; i < visits.length; i++) {
        network.monitor.check(i);
        int node = visits[i];
        if (settled[node]) {
          continue;
        }
        settled[node] = true;
        int home = labels[node];
        boolean alone = sizes[home] == network.sizes[node];
        if (!moves.move(node, alone ? NodeMoves.NO_CLUSTER : empty.topInt(), fits)) {
          continue;
        }
        moved = true;
        if (alone) {
          empty.push(home);
        } else if (sizes[labels[node]] == 0) {
          empty.popInt();
        }
        sizes[home] -= network.sizes[node];
        sizes[labels[node]] += network.sizes[node];
        for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
          settled[graph.neighbour(e)] &= labels[graph.neighbour(e)] == labels[node];
        }
      }
    }
    return Partition.of(labels);
  }

  /** Only a node that is still alone moves, so every cluster stays connected. */
  private Partition refine(ModularityGraph network, Partition communities, int[] visits) {
    int[] labels = Permutations.identity(visits.length);
    boolean[] joined = new boolean[labels.length];
    NodeMoves moves = moves(network, 1, labels);
    // A cluster has the number of its first node.
    NodeMoves.Rule inside = (node, cluster) -> communities.part(cluster) == communities.part(node);
    for (int i = 0; i < visits.length; i++) {
      network.monitor.check(i);
      int node = visits[i];
      if (!joined[node] && moves.move(node, NodeMoves.NO_CLUSTER, inside)) {
        joined[labels[node]] = true;
      }
    }
    return Partition.of(labels);
  }

  private NodeMoves moves(ModularityGraph network, double factor, int[] labels) {
    return new NodeMoves(
        network.graph, network.volumes, resolution / network.totalVolume, factor, labels);
  }
}
