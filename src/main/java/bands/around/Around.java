package bands.around;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.neighbourhood.Neighbourhoods;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The rings around a node or a group. It orders the other nodes by how close they are to these
 * sources, and cuts that order into rings, as in Tatti and Gionis, <i>Discovering Nested
 * Communities</i> (2013).
 *
 * <ol>
 *   <li>{@link Exploration} reads the surroundings of the sources, up to a bound.
 *   <li>{@link KnownGraph} makes the edges inside groups heavier than those between groups.
 *   <li>{@link RandomWalk} gives each node its closeness.
 *   <li>{@link RingCuts} finds where the closeness falls.
 *   <li>Those neighbours of the sources that are then in no ring are put into the outermost.
 *   <li>If more members are wanted than the walk has reached, {@link Outskirts} adds further nodes.
 * </ol>
 *
 * <p>Keys serve as indexes into arrays, so the graph should number its nodes from 0 without gaps.
 */
public final class Around {
  private final RingQuery query;
  private final Monitor monitor;
  private final Exploration exploration;
  private final RandomWalk walk;
  private final double[] closeness;
  private final BitSet isSource = new BitSet();
  private final BitSet isConnected = new BitSet();
  private final List<Member> members = new ArrayList<>();

  /**
   * Lists the members, the closest first.
   *
   * @param sources at least one, and each only once
   */
  public static List<Member> of(
      Neighbourhoods graph, List<Source> sources, RingQuery query, Monitor monitor) {
    return new Around(graph, sources, query, monitor).list(graph);
  }

  private Around(Neighbourhoods graph, List<Source> sources, RingQuery query, Monitor monitor) {
    this.query = query;
    this.monitor = monitor;
    exploration = new Exploration(graph, sources, monitor);
    KnownGraph known = exploration.explore(query.maxArcs());
    monitor.progress("rings", 0);
    walk = new RandomWalk(known.weighedByOverlap(monitor), sources, RandomWalk.LAST_STEP, monitor);
    closeness = walk.closeness(RandomWalk.FIRST_STEP);
    Graph part = known.graph();
    for (Source source : sources) {
      isSource.set(source.key());
      for (int e = part.start(source.key()); e < part.end(source.key()); e++) {
        isConnected.set(part.neighbour(e));
        // Beside far heavier edges, a neighbour's chance can be too small for a double to hold.
        closeness[part.neighbour(e)] = Math.max(Double.MIN_NORMAL, closeness[part.neighbour(e)]);
      }
    }
  }

  private List<Member> list(Neighbourhoods graph) {
    int[] sorted =
        Ranking.closestFirst(closeness, node -> closeness[node] > 0 && !isSource.get(node));
    int[] ends =
        new RingCuts(sorted, closeness, monitor)
            .ringEnds(query.ringCount(), isSource.cardinality());
    int rank = 0;
    for (int ring = 0; ring < ends.length; ring++) {
      for (; rank < ends[ring]; rank++) {
        add(sorted[rank], ring, closeness[sorted[rank]]);
      }
    }
    int[] rest = Arrays.copyOfRange(sorted, rank, sorted.length);
    addNeighbours(rest, Math.min(ends.length, query.ringCount() - 1));
    if (query.topK().isPresent()) {
      Arrays.stream(rest)
          .filter(node -> !isConnected.get(node))
          .forEach(node -> add(node, query.ringCount(), closeness[node]));
      new Outskirts(graph, exploration::isRead, query.maxArcs(), monitor)
          .visitWhile(
              IntStream.concat(isSource.stream(), Arrays.stream(sorted)).toArray(),
              () -> !isFull(),
              (node, from) -> add(node, query.ringCount(), 0, () -> IntList.of(from)));
    }
    return members;
  }

  /**
   * Puts the sources' neighbours among these nodes into a ring, since nobody expects a direct
   * neighbour to be missing. They come before the nodes that stay outside, so their scores are
   * raised to the best of those.
   */
  private void addNeighbours(int[] rest, int ring) {
    double bestOutside =
        Arrays.stream(rest)
            .filter(node -> !isConnected.get(node))
            .mapToDouble(node -> closeness[node])
            .findFirst()
            .orElse(0);
    Arrays.stream(rest)
        .filter(isConnected::get)
        .forEach(node -> add(node, ring, Math.max(bestOutside, closeness[node])));
  }

  private void add(int node, int ring, double score) {
    add(node, ring, score, () -> walk.via(node));
  }

  private void add(int node, int ring, double score, Supplier<IntList> via) {
    monitor.check(node);
    if (!isFull() && query.isTarget().test(node)) {
      monitor.reserveForItem(members.size() + 1, Member.BYTES);
      members.add(new Member(node, ring, score, isConnected.get(node), via.get()));
    }
  }

  private boolean isFull() {
    return members.size() >= query.topK().orElse(Integer.MAX_VALUE);
  }
}
