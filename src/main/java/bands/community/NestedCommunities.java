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
import bands.graph.Monitor;
import bands.graph.Partition;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Connected communities at several scales, each level inside the next.
 *
 * <p>Every level seeks high modularity at its own resolution. The banding's order decides which
 * node is visited first and how ties fall, so the result repeats; it adds no quality. A level takes
 * time about linear in the edges. The finer ones are shared among the threads.
 */
public final class NestedCommunities {
  /** The id of a node that is in no community. */
  public static final long NONE = -1;

  /** For a graph without earlier ids. */
  public static final IntFunction<long[]> NO_SEEDS = node -> new long[0];

  private static final int LEFT_OUT = -1;

  // The graph's nodes that get a community, in order; and each one's index there, or LEFT_OUT.
  private final int[] nodes;
  private final int[] indexes;
  private final ModularityGraph network;
  private final List<Level> levels = new ArrayList<>();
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
    this.nodes = nodes;
    indexes = new int[graph.nodeCount()];
    Arrays.fill(indexes, LEFT_OUT);
    for (int i = 0; i < nodes.length; i++) {
      indexes[nodes[i]] = i;
    }
    network = ModularityGraph.of(Graphs.renumbered(graph, nodes, monitor), monitor);
    boolean nothingToDo = nodes.length == 0 && options.count().isEmpty();
    chosen =
        nothingToDo
            ? 0
            : build(options, new Seeds(earlier, graph.nodeCount(), nodes, monitor), workers);
    membership =
        new Membership(
            network.graph,
            nothingToDo ? new int[0] : levels.get(chosen).parts().labels(),
            options.minShare());
  }

  /**
   * Finds the levels, for one kind of node or two.
   *
   * @param earlier each node's earlier ids, from 0 up: none, the chosen level's alone, or one for
   *     each level from the finest. It is asked several times.
   */
  public static NestedCommunities of(
      Graph graph,
      Banding banding,
      HierarchyOptions options,
      IntFunction<long[]> earlier,
      Workers workers) {
    Monitor monitor = workers.monitor();
    Communities.check(graph, banding, options.resolution(), options.minShare());
    monitor.progress("communities", 0);
    return new NestedCommunities(
        graph, members(graph, banding, options, monitor), options, earlier, workers);
  }

  /**
   * The bytes that this takes beside the graph and the banding. It allows for a copy of the graph
   * and two contracted ones that are hardly smaller. Levels and seeds are reserved as they come.
   */
  public static long bytes(GraphSize size) {
    return size.bytes(150, 56, 48);
  }

  private static int[] members(
      Graph graph, Banding banding, HierarchyOptions options, Monitor monitor) {
    int[] ones = new int[graph.nodeCount()];
    Arrays.fill(ones, 1);
    Partition components = Partition.of(ones).connected(graph, monitor);
    int[] sizes = components.sums(ones);
    return IntStream.range(0, graph.nodeCount())
        .map(banding::node)
        .filter(node -> sizes[components.part(node)] >= Math.max(2, options.minSize()))
        .toArray();
  }

  /** Fills the levels and their ids, and gives the index of the chosen one. */
  private int build(HierarchyOptions options, Seeds seeds, Workers workers) {
    Level middle = ChosenLevel.find(network, options, seeds);
    levels.addAll(LevelBuilder.around(middle, network, seeds, workers));
    int index = levels.indexOf(middle);
    ids.addAll(new IdAssignment(seeds, network.monitor).number(levels, index));
    return index;
  }

  /** 0 if no node is in a community. */
  public int levelCount() {
    return levels.size();
  }

  /** The level that the options shape, counted from 0, the finest. */
  public int chosenLevel() {
    return chosen;
  }

  /** The node's community at a level, or {@link #NONE}. */
  public long id(int node, int level) {
    return indexes[node] == LEFT_OUT ? NONE : idAt(indexes[node], level);
  }

  private long idAt(int index, int level) {
    return ids.get(level)[levels.get(level).parts().part(index)];
  }

  /** The node's communities from the inside out; none if it is left out. */
  public long[] ids(int node) {
    long[] own = new long[indexes[node] == LEFT_OUT ? 0 : levels.size()];
    Arrays.setAll(own, level -> id(node, level));
    return own;
  }

  /** {@link Membership#share} at the chosen level. */
  public double share(int node) {
    return indexes[node] == LEFT_OUT ? 0 : membership.share(indexes[node]);
  }

  /** {@link Membership#otherCommunities} at the chosen level. */
  public List<Long> otherCommunities(int node) {
    return indexes[node] == LEFT_OUT
        ? List.of()
        : membership.otherCommunities(indexes[node]).stream()
            .map(part -> ids.get(chosen)[part])
            .toList();
  }

  /** The level's communities, by their first node in the order. It reads all edges. */
  public Stream<Community> communities(int level) {
    LevelSummary summary = new LevelSummary(network, levels.get(level).parts());
    return IntStream.range(0, ids.get(level).length)
        .mapToObj(
            part ->
                new Community(
                    ids.get(level)[part],
                    level + 1 < levels.size()
                        ? OptionalLong.of(idAt(summary.firstMember(part), level + 1))
                        : OptionalLong.empty(),
                    level,
                    level == chosen,
                    summary.size(part),
                    summary.share(part),
                    summary.modularity(part),
                    summary.leaders(part).mapToObj(index -> nodes[index]).toList()));
  }
}
