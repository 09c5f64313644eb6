package bands.insight.affinity;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Workers;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A node's likeliest missing ties.
 *
 * <p>Scoring every node would be quadratic, so a walk from the source makes a shortlist. It reaches
 * all nodes two steps away, and goes on from the most promising for a third step, or until it has
 * enough. From a hub it goes only to the neighbours nearest to the source in the order, or in a
 * two-mode result to those nearest to the core. The shortlist is then ranked by {@link Affinity}.
 */
public final class Suggestions {
  private static final int FROM_A_HUB = 100;
  // The shortlist holds this many more than are asked for.
  private static final int SPARE = 8;
  // With a full shortlist, the third step goes on from this many nodes.
  private static final int WIDTH = 5;
  // Walks of three or more steps say less than those of two.
  private static final double LATER_STEP = 0.5;
  private static final int ROWS_AT_ONCE = 1 << 16;

  private static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble((Scored pair) -> -pair.score()).thenComparingInt(Scored::target);

  private final Neighbourhoods graph;
  private final Neighbourhood source;
  private final Monitor monitor;
  private final IntSet reached = new IntOpenHashSet();

  private Suggestions(Neighbourhoods graph, int sourceKey, Monitor monitor) {
    this.graph = graph;
    this.source = graph.of(sourceKey);
    this.monitor = monitor;
  }

  /** Up to so many suggestions, the best first. */
  public static List<Scored> of(Neighbourhoods graph, int sourceKey, int most, Monitor monitor) {
    int[] shortlist = new Suggestions(graph, sourceKey, monitor).shortlist(most + SPARE);
    Affinity affinity = new Affinity(graph, sourceKey, monitor);
    return Arrays.stream(shortlist)
        .mapToObj(affinity::with)
        .sorted(BEST_FIRST)
        .limit(most)
        .toList();
  }

  /**
   * The suggestions for each source in turn. They are computed a part at a time, on all threads.
   */
  public static Stream<List<Scored>> ofAll(
      GraphNeighbourhoods graph, int[] sourceKeys, int most, int concurrency, Monitor monitor) {
    int part = Math.max(concurrency, ROWS_AT_ONCE / most);
    return IntStream.iterate(0, from -> from < sourceKeys.length, from -> from + part)
        .boxed()
        .flatMap(
            from -> {
              monitor.progress("suggesting", (double) from / sourceKeys.length);
              int count = Math.min(part, sourceKeys.length - from);
              try (Workers workers = new Workers(concurrency, monitor)) {
                return workers
                    .map(count, i -> of(graph, sourceKeys[from + i], most, monitor))
                    .stream();
              }
            });
  }

  /** The bytes that {@link #ofAll} takes, beside the neighbourhoods. */
  public static long bytes(GraphSize size, int most, int concurrency) {
    long each = Math.min(most, size.nodes());
    long rows = Math.min(size.nodes() * each, Math.max(ROWS_AT_ONCE, concurrency * each));
    return 3 * rows * Scored.BYTES + concurrency * walkBytes(size.nodes());
  }

  /** The bytes of one walk that reaches so many nodes. */
  public static long walkBytes(long nodes) {
    return 96 * nodes;
  }

  private int[] shortlist(int size) {
    Best candidates = new Best(size);
    Int2DoubleOpenHashMap frontier = new Int2DoubleOpenHashMap(source.degree());
    reached.add(source.place().key());
    for (int tie = 0; tie < source.degree(); tie++) {
      frontier.put(source.key(tie), source.weight(tie));
    }
    int[] onwards = IntStream.range(0, source.degree()).map(source::key).toArray();
    for (int steps = 2;
        onwards.length > 0 && (steps <= 3 || (!candidates.isFull() && steps <= 2 * size));
        steps++) {
      reached.addAll(frontier.keySet());
      frontier = step(frontier, onwards);
      Best promising = new Best(size);
      for (Int2DoubleMap.Entry entry : Int2DoubleMaps.fastIterable(frontier)) {
        int key = entry.getIntKey();
        if (!reached.contains(key)) {
          double promise =
              promise(
                  key, steps == 2 ? entry.getDoubleValue() : LATER_STEP * entry.getDoubleValue());
          promising.offer(key, promise);
          if (source.place().pairsWith(key)) {
            candidates.offer(key, promise);
          }
        }
      }
      onwards = Arrays.stream(promising.keys()).limit(candidates.isFull() ? WIDTH : size).toArray();
    }
    return candidates.keys();
  }

  /** Each of the nodes shares out what has reached it among its neighbours. */
  private Int2DoubleOpenHashMap step(Int2DoubleMap amounts, int[] nodes) {
    Int2DoubleOpenHashMap next = new Int2DoubleOpenHashMap();
    for (int key : nodes) {
      monitor.check();
      Neighbourhood node = graph.of(key);
      int from = 0;
      int to = node.degree();
      if (to > Neighbourhood.HUB) {
        // Near a source on the periphery of a corner, nodes have no other ties to follow.
        int middle = source.place().twoMode() ? 0 : node.from(source.place().key());
        from = Math.max(0, Math.min(to - FROM_A_HUB, middle - FROM_A_HUB / 2));
        to = from + FROM_A_HUB;
      }
      double share = amounts.get(key) / node.total();
      for (int tie = from; tie < to; tie++) {
        next.addTo(node.key(tie), share * node.weight(tie));
      }
    }
    return next;
  }

  /** A guess at the affinity that does not need the candidate's own ties. */
  private double promise(int key, double walks) {
    if (source.place().twoMode()) {
      return walks;
    }
    double unit = source.total() / source.degree();
    return walks
        + Affinity.ALIKE * Math.max(0, Affinity.weightNear(source, key) - unit)
        + unit * Affinity.NEAR / (1 + Math.abs(key - source.place().key()));
  }
}
