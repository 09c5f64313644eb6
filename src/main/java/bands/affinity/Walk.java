package bands.affinity;

import bands.discovery.Place;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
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
 * The nodes that a walk from a source finds most promising, whatever the direction of the ties.
 *
 * <p>It reaches all nodes two steps away, and goes on from the most promising for a third step, or
 * until it has enough. From a hub it goes only to the neighbours nearest to the source in the
 * order, or in a two-mode result to those nearest to the core.
 */
final class Walk {
  private static final int FROM_A_HUB = 100;
  // With enough nodes found, the third step goes on from this many.
  private static final int WIDTH = 5;
  // Walks of three or more steps say less than those of two.
  private static final double LATER_STEP = 0.5;

  private final Neighbourhoods graph;
  private final Neighbourhood source;
  private final int size;
  private final int fromAHub;
  private final Monitor monitor;

  /**
   * A walk that seeks so many nodes. One that may take only some of them looks further from a hub.
   */
  Walk(Neighbourhoods graph, int sourceKey, int size, boolean choosy, Monitor monitor) {
    this.graph = graph;
    this.size = size;
    this.monitor = monitor;
    source = graph.of(sourceKey, Direction.BOTH);
    fromAHub =
        (int)
            Math.min(
                Integer.MAX_VALUE, Math.max(choosy ? Neighbourhood.HUB : FROM_A_HUB, 2L * size));
  }

  /**
   * Gives each node that it meets beyond the source's neighbours to the consumer, if that is
   * wanted.
   */
  void run(IntPredicate wanted, Via promises) {
    IntSet reached = new IntOpenHashSet();
    Int2DoubleOpenHashMap frontier = new Int2DoubleOpenHashMap(source.degree());
    reached.add(source.place().key());
    for (int tie = 0; tie < source.degree(); tie++) {
      frontier.put(source.key(tie), source.weight(tie));
    }
    int[] onwards = IntStream.range(0, source.degree()).map(source::key).toArray();
    long found = 0;
    for (int steps = 2;
        onwards.length > 0 && (steps <= 3 || (found < size && steps <= 2L * size));
        steps++) {
      reached.addAll(frontier.keySet());
      frontier = step(frontier, onwards);
      TopK promising = new TopK(size);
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
      onwards = Arrays.stream(promising.keys()).limit(found >= size ? WIDTH : size).toArray();
    }
  }

  /** Each of the nodes shares out what has reached it among its neighbours. */
  private Int2DoubleOpenHashMap step(Int2DoubleMap amounts, int[] nodes) {
    Int2DoubleOpenHashMap next = new Int2DoubleOpenHashMap();
    for (int key : nodes) {
      monitor.check();
      Neighbourhood node = graph.of(key, Direction.BOTH);
      spread(node, amounts.get(key) / node.total(), next::addTo);
    }
    return next;
  }

  /**
   * Gives each of a node's neighbours, or some of a hub's, so much for each unit of their weight.
   */
  void spread(Neighbourhood node, double share, Via neighbours) {
    int from = 0;
    int to = node.degree();
    if (node.isHub() && to > fromAHub) {
      // Near a source on the periphery of a corner, nodes have no other ties to follow.
      int middle = source.place().twoMode() ? 0 : node.from(source.place().key());
      from = Math.max(0, Math.min(to - fromAHub, middle - fromAHub / 2));
      to = from + fromAHub;
    }
    for (int tie = from; tie < to; tie++) {
      neighbours.add(node.key(tie), share * node.weight(tie));
    }
  }

  /** A guess at the affinity that does not need the candidate's own ties. */
  private double promise(int key, double walks) {
    if (source.place().twoMode() || Place.isNew(source.place().key())) {
      return walks;
    }
    double unit = source.total() / source.degree();
    return walks
        + OrderTerms.ALIKE * Math.max(0, OrderTerms.weightNear(source, key) - unit)
        + unit * OrderTerms.NEAR / (1 + Math.abs(key - source.place().key()));
  }
}
