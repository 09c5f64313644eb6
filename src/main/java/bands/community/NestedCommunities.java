package bands.community;

import bands.community.cut.Communities;
import bands.community.cut.Membership;
import bands.community.levels.IdAssignment;
import bands.community.levels.Level;
import bands.community.levels.LevelBuilder;
import bands.community.levels.Seeds;
import bands.community.search.ModularityGraph;
import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.NodeMoves;
import bands.graph.Partition;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A hierarchy of communities. Every community is connected, and lies inside one community of the
 * next coarser level.
 *
 * <p>Every level seeks high modularity at its own resolution. The options shape one level, called
 * the chosen one, and the others are built around it. The order of the nodes only decides which
 * node is visited first and which of two equal choices wins. That makes the result repeat, but does
 * not make it better. A level takes time about linear in the edges, and the finer levels use
 * several threads.
 */
public final class NestedCommunities {
  /** The id of a node that is in no community. */
  public static final long NONE = -1;

  /** The seeds of a graph whose nodes had no ids before. */
  public static final IntFunction<long[]> NO_SEEDS = node -> new long[0];

  private static final int LEFT_OUT = -1;

  /**
   * The graph's nodes that get a community, in the given order. The levels know each node by its
   * index in this array.
   */
  private final int[] nodes;

  /** For each node of the graph, its index in {@link #nodes}, or {@link #LEFT_OUT}. */
  private final int[] indexes;

  private final Graph graph;
  private final ModularityGraph modularityGraph;
  private final List<Level> levels = new ArrayList<>();

  /** For each level, the id of each of its parts. */
  private final List<long[]> ids = new ArrayList<>();

  private final int chosen;
  private final Membership membership;

  private NestedCommunities(
      Graph graph,
      int[] nodes,
      HierarchyOptions options,
      IntFunction<long[]> earlier,
      Workers workers) {
    Monitor monitor = workers.monitor();
    this.graph = graph;
    this.nodes = nodes;
    indexes = new int[graph.nodeCount()];
    Arrays.fill(indexes, LEFT_OUT);
    for (int i = 0; i < nodes.length; i++) {
      indexes[nodes[i]] = i;
    }
    modularityGraph = ModularityGraph.of(Graphs.renumbered(graph, nodes, monitor), monitor);
    boolean nothingToDo = nodes.length == 0 && options.count().isEmpty();
    chosen =
        nothingToDo
            ? 0
            : build(options, new Seeds(earlier, graph.nodeCount(), nodes, monitor), workers);
    membership =
        new Membership(
            modularityGraph.edges(),
            nothingToDo ? new int[0] : levels.get(chosen).parts().labels(),
            options.minShare());
  }

  /**
   * Finds the hierarchy. The two sides of a two-mode graph are treated as one graph.
   *
   * @param order all nodes of the graph, from {@link #orderOf} or {@link #defaultOrder}
   * @param earlier gives a node's seeds, which are ids from 0 up. A node has none, or one for the
   *     chosen level alone, or one for each level from the finest. The function is called several
   *     times for each node.
   */
  public static NestedCommunities of(
      Graph graph,
      int[] order,
      HierarchyOptions options,
      IntFunction<long[]> earlier,
      Workers workers) {
    Monitor monitor = workers.monitor();
    Communities.check(graph, options.resolution(), options.minShare());
    monitor.progress("communities", 0);
    return new NestedCommunities(
        graph, nodesToPlace(graph, order, options, monitor), options, earlier, workers);
  }

  /** Lists the nodes in the order of a banding. */
  public static int[] orderOf(Banding banding) {
    return IntStream.range(0, banding.shape().size()).map(banding::node).toArray();
  }

  /**
   * Orders the nodes of a graph that has no banding. The order is breadth-first, which costs one
   * pass over the edges and keeps neighbours near each other in memory.
   */
  public static int[] defaultOrder(Graph graph, Monitor monitor) {
    return IntStream.range(0, graph.nodeCount())
        .map(Groups.components(graph, monitor)::member)
        .toArray();
  }

  /**
   * Estimates the bytes that the search takes, beside the graph. The number of levels is not known
   * in advance, so levels and seeds reserve their memory later, through the monitor.
   */
  public static long bytes(GraphSize size) {
    long renumberedCopy = size.graphBytes();
    long scaledWeights = size.perWeight(2 * Double.BYTES);
    long weightsOfInteriors = size.perWeight(2 * Double.BYTES);
    // Two contracted graphs exist at once. They have weights, and may be hardly smaller.
    long contractedGraphs = 2 * new GraphSize(size.nodes(), size.edges(), true).graphBytes();
    long strengthsAndSizes = 3 * size.perNode(Double.BYTES + Integer.BYTES);
    long orderNodesAndIndexes = size.perNode(3 * Integer.BYTES);
    // This is an allowance for the partitions and the scratch arrays of the search.
    long partitions = size.perNode(66);
    return renumberedCopy
        + scaledWeights
        + weightsOfInteriors
        + contractedGraphs
        + strengthsAndSizes
        + orderNodesAndIndexes
        + NodeMoves.bytes(size)
        + partitions;
  }

  /**
   * Lists the nodes that get a community, in the given order. It leaves out the nodes without
   * edges, and the components below the least size.
   */
  private static int[] nodesToPlace(
      Graph graph, int[] order, HierarchyOptions options, Monitor monitor) {
    if (options.minSize() <= 2) {
      return Arrays.stream(order).filter(node -> graph.degree(node) > 0).toArray();
    }
    int[] ones = new int[graph.nodeCount()];
    Arrays.fill(ones, 1);
    Partition components = Partition.of(ones).connectedPieces(graph, monitor);
    int[] sizes = components.sums(ones);
    return Arrays.stream(order)
        .filter(node -> sizes[components.part(node)] >= options.minSize())
        .toArray();
  }

  /** Fills the levels and their ids, and gives the index of the chosen one. */
  private int build(HierarchyOptions options, Seeds seeds, Workers workers) {
    Level chosenLevel = ChosenLevel.find(modularityGraph, options, seeds);
    levels.addAll(LevelBuilder.around(chosenLevel, modularityGraph, seeds, workers));
    int index = levels.indexOf(chosenLevel);
    ids.addAll(
        new IdAssignment(seeds, options.firstNewId(), modularityGraph.monitor())
            .assign(levels, index));
    return index;
  }

  /** Gives the number of levels, which is 0 if no node is in a community. */
  public int levelCount() {
    return levels.size();
  }

  /** Gives the level that the options shape. Levels count from 0, the finest. */
  public int chosenLevel() {
    return chosen;
  }

  /** Gives the id of the node's community at a level, or {@link #NONE}. */
  public long id(int node, int level) {
    return indexes[node] == LEFT_OUT ? NONE : idAt(indexes[node], level);
  }

  private long idAt(int index, int level) {
    return ids.get(level)[levels.get(level).parts().part(index)];
  }

  /**
   * Gives the ids of the node's communities from the finest level on, or none if it is left out.
   */
  public long[] ids(int node) {
    long[] own = new long[indexes[node] == LEFT_OUT ? 0 : levels.size()];
    Arrays.setAll(own, level -> id(node, level));
    return own;
  }

  /** Gives the share of the node's strength that stays in its community at the chosen level. */
  public double share(int node) {
    return indexes[node] == LEFT_OUT ? 0 : membership.share(indexes[node]);
  }

  /**
   * Lists the other communities of the chosen level that the node is close to; see {@link
   * Membership#otherCommunities}.
   */
  public List<Long> otherCommunities(int node) {
    return indexes[node] == LEFT_OUT
        ? List.of()
        : membership.otherCommunities(indexes[node]).stream()
            .map(part -> ids.get(chosen)[part])
            .toList();
  }

  /** Describes the level's communities, in the order of their first nodes. This reads all edges. */
  public Stream<Community> communities(int level) {
    LevelSummary summary = new LevelSummary(modularityGraph, levels.get(level).parts());
    return IntStream.range(0, ids.get(level).length)
        .mapToObj(
            part ->
                new Community(
                    ids.get(level)[part],
                    level + 1 < levels.size()
                        ? OptionalLong.of(idAt(summary.firstMember(part), level + 1))
                        : OptionalLong.empty(),
                    sameAs(summary, part, level),
                    level,
                    level == chosen,
                    IntArrayList.toList(summary.members(part).map(index -> nodes[index])),
                    summary.edgeCount(part),
                    summary.share(part),
                    summary.modularity(part),
                    summary.leaders(part).mapToObj(index -> nodes[index]).toList()));
  }

  /**
   * Finds the finest community below a level that holds all members of a part. The levels are
   * nested, so such a community has no other members.
   */
  private OptionalLong sameAs(LevelSummary summary, int part, int level) {
    int first = summary.firstMember(part);
    int finest = level;
    while (finest > 0 && holdsAll(levels.get(finest - 1).parts(), first, summary.members(part))) {
      finest--;
    }
    return finest == level ? OptionalLong.empty() : OptionalLong.of(idAt(first, finest));
  }

  private static boolean holdsAll(Partition parts, int first, IntStream members) {
    return members.allMatch(member -> parts.part(member) == parts.part(first));
  }

  /**
   * Computes a community's {@link Fingerprint}, by reading the edges of its members.
   *
   * @param lastingId gives a number for each node that stays the same when other nodes come and go
   */
  public String fingerprint(Community community, IntToLongFunction lastingId) {
    Fingerprint fingerprint = new Fingerprint();
    for (int node : community.members()) {
      modularityGraph.monitor().check(node);
      fingerprint.addMember(lastingId.applyAsLong(node));
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int other = graph.neighbour(e);
        if (other > node && id(other, community.level()) == community.id()) {
          fingerprint.addEdge(
              lastingId.applyAsLong(node), lastingId.applyAsLong(other), graph.weight(e));
        }
      }
    }
    return fingerprint.toString();
  }
}
