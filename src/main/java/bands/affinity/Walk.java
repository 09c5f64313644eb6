package bands.affinity;

import bands.discovery.Place;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds promising candidates for a source by walking outwards from it, whatever the direction of
 * the edges.
 *
 * <p>The walk reaches all nodes two steps away. It takes a third step from the most promising of
 * them, and further steps until it has enough candidates. From a hub it goes only to the neighbours
 * that are nearest to the source in the order, or in a two-mode result to those at the first
 * positions.
 */
final class Walk {
  // The walk follows at least this many of a hub's edges.
  private static final int FROM_A_HUB = 100;
  // If two steps have found enough candidates, the third sets out from only this many nodes.
  private static final int WIDTH = 5;
  // Walks of three or more steps say less than those of two, so they are multiplied by this. The
  // value only orders the shortlist, and enters no score.
  private static final double LATER_STEP = 0.5;

  private final PlacedNeighbourhoods graph;
  private final Neighbourhood source;
  private final boolean twoMode;
  private final int size;
  // The walk must be able to pass so many nodes to find its candidates.
  private final int reach;
  private final int fromAHub;
  private final Monitor monitor;

  /**
   * Prepares a walk that seeks the given number of candidates. If only a few nodes are wanted as
   * candidates, it follows more of a hub's edges.
   *
   * @param excluded how many nodes are ruled out beside the source's neighbours. They tend to be
   *     the most promising ones, so the walk may have to pass them all.
   */
  Walk(
      PlacedNeighbourhoods graph,
      int sourceKey,
      int size,
      int excluded,
      boolean fewAreWanted,
      Monitor monitor) {
    this.graph = graph;
    this.size = size;
    this.monitor = monitor;
    reach = size + excluded;
    source = graph.of(sourceKey, Direction.BOTH);
    twoMode = graph.place(sourceKey).twoMode();
    fromAHub =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                Math.max(fewAreWanted ? Neighbourhood.HUB : FROM_A_HUB, 2L * reach));
  }

  /**
   * Walks, and reports each wanted node beyond the source's neighbours with a guess at its
   * affinity.
   */
  void run(IntPredicate wanted, Via promises) {
    IntSet reached = new IntOpenHashSet();
    Int2DoubleOpenHashMap frontier = new Int2DoubleOpenHashMap(source.degree());
    reached.add(source.centre());
    for (int edge = 0; edge < source.degree(); edge++) {
      frontier.put(source.key(edge), source.weight(edge));
    }
    int[] onwards = IntStream.range(0, source.degree()).map(source::key).toArray();
    long found = 0;
    for (int steps = 2;
        onwards.length > 0 && (steps <= 3 || (found < size && steps <= 2L * reach));
        steps++) {
      reached.addAll(frontier.keySet());
      frontier = step(frontier, onwards);
      TopK promising = new TopK(reach);
      for (Int2DoubleMap.Entry entry : Int2DoubleMaps.fastIterable(frontier)) {
        int key = entry.getIntKey();
        if (!reached.contains(key)) {
          double promise = promise(key, (steps == 2 ? 1 : LATER_STEP) * entry.getDoubleValue());
          promising.offer(key, promise);
          if (wanted.test(key)) {
            promises.add(key, promise);
            found++;
          }
        }
      }
      onwards = Arrays.stream(promising.keys()).limit(found >= size ? WIDTH : reach).toArray();
    }
  }

  /** Each of the nodes shares out what has reached it among its neighbours. */
  private Int2DoubleOpenHashMap step(Int2DoubleMap amounts, int[] nodes) {
    Int2DoubleOpenHashMap next = new Int2DoubleOpenHashMap();
    for (int key : nodes) {
      monitor.check();
      Neighbourhood node = graph.of(key, Direction.BOTH);
      spread(node, amounts.get(key) / node.strength(), next::addTo);
    }
    return next;
  }

  /**
   * Gives each of a node's neighbours the share times the weight of its edge. Of a hub's neighbours
   * only some get theirs.
   */
  void spread(Neighbourhood node, double share, Via neighbours) {
    int from = 0;
    int to = node.degree();
    if (node.isHub() && to > fromAHub) {
      // In a two-mode result the first positions are the core. Nodes further out, even those beside
      // the source, have few other edges to follow.
      int middle = twoMode ? 0 : node.from(source.centre());
      from = Math.max(0, Math.min(to - fromAHub, middle - fromAHub / 2));
      to = from + fromAHub;
    }
    for (int edge = from; edge < to; edge++) {
      neighbours.add(node.key(edge), share * node.weight(edge));
    }
  }

  /** A guess at the affinity that does not need the candidate's own edges. */
  private double promise(int key, double walks) {
    if (twoMode || Place.isNew(source.centre())) {
      return walks;
    }
    double unit = source.strength() / source.degree();
    return walks
        + OrderTerms.ALIKE * Math.max(0, OrderTerms.weightNear(source, key) - unit)
        + unit * OrderTerms.NEAR / (1 + Math.abs(key - source.centre()));
  }
}
