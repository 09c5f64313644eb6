package bands.discovery.refine;

import bands.graph.Shape;
import bands.parallel.Pool;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a better place for a stretch of the order, which may be a single node. Call {@link
 * #load} and then {@link #find}.
 *
 * <p>Valuing every gap in the order would be too slow. So the finder picks some of the stretch's
 * neighbours, and tries the gaps beside each and at the ends of its intervals, with the stretch
 * facing either way. An instance serves one thread.
 */
public final class PlaceFinder {
  /**
   * From this many edges on, a poor fit is taken as a sign of a wrong place. One or two edges can
   * fit badly by chance.
   */
  public static final int SEVERAL_EDGES = 3;

  /**
   * A scan is cut into tasks of at most this many positions. The number does not depend on the
   * threads, so that results repeat.
   */
  private static final int POSITIONS_PER_TASK = 2048;

  /**
   * A stretch with several edges fits badly if it is worth at most this share of an average stretch
   * of the same weight. The share was chosen by trial.
   */
  private static final double POOR_SHARE = 0.2;

  /** 2^64 over the golden ratio, whose multiples spread neighbouring numbers far apart. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final PricedOrder priced;
  private final long seed;
  private final Stretch stretch;

  /**
   * A small cache of the gaps that were tried, since neighbours share many ends of their intervals.
   * An entry holds the number of the lookup beside the gap, so the cache never needs clearing.
   */
  private final long[] tried = new long[256];

  private long lookups;
  private int first;
  private int last;
  private double value;
  private double bestValue;
  private int bestGap;
  private boolean bestReversed;

  public PlaceFinder(PricedOrder priced, long seed) {
    this.seed = seed;
    this.priced = priced;
    stretch = new Stretch(priced);
  }

  /**
   * Work on the positions from {@code from} up to but not including {@code to}, with a finder that
   * no other thread is using.
   */
  @FunctionalInterface
  public interface Task<T> {
    T cover(PlaceFinder finder, int from, int to);
  }

  /**
   * Cuts the order into stretches, does the task for all of them in parallel, and returns the
   * results by position.
   */
  public static <T> List<T> scan(PricedOrder priced, long seed, Workers workers, Task<T> task) {
    int size = priced.order.length;
    Pool<PlaceFinder> finders = new Pool<>(() -> new PlaceFinder(priced, seed));
    int tasks = Workers.evenly((size + POSITIONS_PER_TASK - 1) / POSITIONS_PER_TASK);
    return workers.map(
        tasks,
        i ->
            finders.with(
                finder ->
                    task.cover(
                        finder, (int) ((long) i * size / tasks), (int) ((i + 1L) * size / tasks))));
  }

  /** Takes the stretch between these two positions, both included, as the one to be placed. */
  public void load(int from, int to) {
    first = from;
    last = to;
    value = stretch.load(from, to);
  }

  /**
   * Returns whether the stretch's edges earn no more than its cells cost or, if it has several
   * edges, only a little more.
   */
  public boolean fitsBadly() {
    double usual = priced.gainPerWeight() * stretch.weight();
    return value <= (stretch.edgeCount() < SEVERAL_EDGES ? 0 : POOR_SHARE * usual);
  }

  /**
   * Tries the gaps around so many of the stretch's neighbours, and returns the best move, or null
   * if none gains.
   */
  public @Nullable Relocation find(int neighbours) {
    return find(neighbours, 0);
  }

  /**
   * Tries the gaps around so many of the stretch's neighbours, and returns the best move, or null
   * if all lose at least the tolerance.
   */
  public @Nullable Relocation find(int neighbours, double tolerance) {
    int edges = stretch.edgeCount();
    if (edges == 0) {
      return null;
    }
    stretch.sortEdges();
    bestValue = value - tolerance;
    bestGap = -1;
    lookups++;
    if (last > first) {
      tryGap(first);
    }
    long random = HashCommon.murmurHash3(seed + GOLDEN * (first + 31L * last));
    for (int i = 0; i < Math.min(neighbours, edges); i++) {
      random = HashCommon.murmurHash3(random + 1);
      tryAround(stretch.far(edges <= neighbours ? i : pickEdge(random)));
    }
    if (bestGap < 0) {
      return null;
    }
    stretch.enter(bestGap);
    double gain = stretch.valueFacing(bestReversed, Double.NEGATIVE_INFINITY) - value;
    return new Relocation(
        first,
        last,
        bestGap,
        bestReversed,
        value,
        gain,
        stretch.weight(),
        stretch.disturbedWeight(),
        stretch.widenings());
  }

  /** Draws two edges at random and returns the one in the outer band, which has more to gain. */
  private int pickEdge(long random) {
    int one = (int) (((random >>> 32) * stretch.edgeCount()) >>> 32);
    int other = (int) (((random & 0xFFFF_FFFFL) * stretch.edgeCount()) >>> 32);
    return stretch.band(one) >= stretch.band(other) ? one : other;
  }

  /**
   * Tries the gaps on both sides of the neighbour's position, and at both ends of each of its
   * intervals.
   */
  private void tryAround(int neighbour) {
    int low = neighbour;
    int high = neighbour + 1;
    tryGap(low);
    tryGap(high);
    for (int corner = 0; corner < priced.reaches.length; corner++) {
      if (priced.starts[corner][neighbour] < low) {
        low = priced.starts[corner][neighbour];
        tryGap(low);
      }
      if (priced.reaches[corner][neighbour] >= high) {
        high = priced.reaches[corner][neighbour] + 1;
        tryGap(high);
      }
    }
  }

  /**
   * Tries the gap before a position. A gap inside or beside the stretch is its present place, where
   * it can only turn round.
   */
  private void tryGap(int position) {
    Shape shape = priced.graph.shape();
    if (position < shape.sideStart(first) || position > shape.sideEnd(first)) {
      return;
    }
    int gap = position >= first && position <= last + 1 ? first : position;
    long mark = lookups << Integer.SIZE | gap;
    if (tried[gap % tried.length] == mark) {
      return;
    }
    tried[gap % tried.length] = mark;
    stretch.enter(gap);
    if (gap != first) {
      consider(gap, false);
    }
    if (last > first) {
      consider(gap, true);
    }
  }

  private void consider(int gap, boolean reversed) {
    double value = stretch.valueFacing(reversed, bestValue);
    if (value > bestValue) {
      bestValue = value;
      bestGap = gap;
      bestReversed = reversed;
    }
  }
}
