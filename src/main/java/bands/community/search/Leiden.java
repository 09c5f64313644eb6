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
 * One iteration of the Leiden method (Traag, Waltman and van Eck 2019), with a greedy refinement in
 * the place of the paper's random one.
 *
 * <p>First the nodes move to their best communities. Each community is then divided into connected
 * clusters. These become the nodes of a smaller graph, where they move in turn, and so on. In this
 * way a part of a community can leave it, and whole communities can merge. The numbers of passes
 * and contractions are bounded, which makes the time linear in the edges.
 *
 * @param margin the factor by which a move's gains must exceed its losses
 * @param maxSize no move makes a community of more original nodes than this
 * @param shuffle the source of the random order in which nodes are visited, or null for a fixed
 *     order
 */
record Leiden(double resolution, double margin, int maxSize, @Nullable Random shuffle) {
  /** This bounds the passes over the nodes of one graph. It was chosen by trial. */
  private static final int MAX_PASSES = 12;

  /** This bounds the contractions. If each halves the graph, it is enough for 16 million nodes. */
  private static final int MAX_DEPTH = 24;

  /** Gives a partition into connected communities that is at least as good as the start. */
  Partition improve(ModularityGraph graph, Partition start) {
    // A large graph is always shuffled. If its nodes were visited by number, a hub's community
    // would grow ahead of all others and swallow them.
    Random random =
        shuffle == null && Effort.outgrowsCaches(GraphSize.of(graph.edges()))
            ? new Random(0)
            : shuffle;
    ModularityGraph level = graph;
    // This says which node of the current level holds each node of the given graph.
    Partition contraction = Partition.singletons(graph.nodeCount());
    Partition communities = start;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      int[] visits =
          random == null
              ? Permutations.identity(level.nodeCount())
              : NodeMoves.visits(level.edges(), random);
      // A group that moves changes many ids, so it needs a wider margin than a node.
      double levelMargin = depth == 0 ? margin : Math.min(margin * margin, LevelSearch.WIDE_MARGIN);
      communities = moveNodes(level, communities, visits, levelMargin);
      Partition clusters = refine(level, communities, visits);
      if (clusters.count() == level.nodeCount()) {
        break;
      }
      communities = communities.contractedBy(clusters);
      contraction = contraction.merged(clusters);
      level = level.contracted(clusters);
    }
    // Each node of the level stands for a connected cluster, so a piece that is connected at this
    // level is connected in the given graph too.
    return contraction.merged(level.connectedPieces(communities));
  }

  /**
   * Moves nodes to their best communities, pass after pass, until none moves or the passes run out.
   */
  private Partition moveNodes(
      ModularityGraph graph, Partition start, int[] visits, double levelMargin) {
    Graph edges = graph.edges();
    int[] labels = start.labels().clone();
    int[] sizes = Arrays.copyOf(start.sums(graph.sizes()), labels.length);
    // This stack holds the unused community numbers, for nodes that are best off alone.
    IntArrayList empty = IntArrayList.wrap(IntStream.range(start.count(), labels.length).toArray());
    NodeMoves moves = moves(graph, levelMargin, labels);
    NodeMoves.Rule fits = (node, community) -> sizes[community] + graph.sizes()[node] <= maxSize;
    // A node is visited again only after a neighbour has moved elsewhere.
    boolean[] settled = new boolean[labels.length];
    boolean moved = true;
    for (int pass = 0; pass < MAX_PASSES && moved; pass++) {
      moved = false;
      for (int i = 0; i < visits.length; i++) {
        graph.monitor().check(i);
        int node = visits[i];
        if (settled[node]) {
          continue;
        }
        settled[node] = true;
        int home = labels[node];
        boolean alone = sizes[home] == graph.sizes()[node];
        if (!moves.move(node, alone ? NodeMoves.NO_CLUSTER : empty.topInt(), fits)) {
          continue;
        }
        moved = true;
        if (alone) {
          empty.push(home);
        } else if (sizes[labels[node]] == 0) {
          empty.popInt();
        }
        sizes[home] -= graph.sizes()[node];
        sizes[labels[node]] += graph.sizes()[node];
        for (int e = edges.start(node), end = edges.end(node); e < end; e++) {
          settled[edges.neighbour(e)] &= labels[edges.neighbour(e)] == labels[node];
        }
      }
    }
    return Partition.of(labels);
  }

  /**
   * Divides each community into clusters. Every node starts alone, and may join a neighbour's
   * cluster in the same community. Only a node that is still alone moves, so every cluster stays
   * connected.
   */
  private Partition refine(ModularityGraph graph, Partition communities, int[] visits) {
    int[] labels = Permutations.identity(visits.length);
    boolean[] joined = new boolean[labels.length];
    NodeMoves moves = moves(graph, 1, labels);
    // A cluster has the number of the node that it began with, which tells its community.
    NodeMoves.Rule inside = (node, cluster) -> communities.part(cluster) == communities.part(node);
    for (int i = 0; i < visits.length; i++) {
      graph.monitor().check(i);
      int node = visits[i];
      if (!joined[node] && moves.move(node, NodeMoves.NO_CLUSTER, inside)) {
        joined[labels[node]] = true;
      }
    }
    return Partition.of(labels);
  }

  private NodeMoves moves(ModularityGraph graph, double levelMargin, int[] labels) {
    return new NodeMoves(
        graph.edges(), graph.strengths(), resolution / graph.totalStrength(), levelMargin, labels);
  }
}
