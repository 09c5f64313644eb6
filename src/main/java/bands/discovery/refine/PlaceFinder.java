package bands.discovery.refine;

import bands.graph.Shape;
import bands.parallel.Pool;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a better place for a stretch, around its neighbours. One instance serves one thread.
 */
public final class PlaceFinder {
  /** One or two edges can fit badly by chance. */
  public static final int SEVERAL_EDGES = 3;

  private static final int POSITIONS_PER_TASK = 2048;

  // Of the value of an average stretch with the same weight.
  private static final double POOR_SHARE = 0.2;

  private final PricedOrder state;
  private final long seed;
  private final Stretch stretch;
  // The gaps that this search has tried, by their low bits. Neighbours share many of their ends.
  private final long[] tried = new long[256];
  private long searches;
  private int first;
  private int last;
  private double value;
  private double bestValue;
  private int bestGap;
  private boolean bestReversed;

  public PlaceFinder(PricedOrder state, long seed) {
    this.seed = seed;
    this.state = state;
    stretch = new Stretch(state);
  }

  /** Work on the positions from one up to another, with a finder of its own. */
  @FunctionalInterface
  public interface Task<T> {
    T cover(PlaceFinder finder, int from, int to);
  }

  /** Covers the whole order in parallel, and gives the tasks' results by position. */
  public static <T> List<T> survey(PricedOrder state, long seed, Workers workers, Task<T> task) {
    int size = state.order.length;
    Pool<PlaceFinder> finders = new Pool<>(() -> new PlaceFinder(state, seed));
    int tasks = Workers.evenly((size + POSITIONS_PER_TASK - 1) / POSITIONS_PER_TASK);
    return workers.map(
        tasks,
        i ->
            finders.with(
                finder ->
                    task.cover(
                        finder, (int) ((long) i * size / tasks), (int) ((i + 1L) * size / tasks))));
  }

  public void load(int from, int to) {
    first = from;
    last = to;
    value = stretch.load(from, to);
  }

  /** Whether its edges earn less than its cells cost or, if it has several, hardly more. */
  public boolean fitsBadly() {
    double usual = state.gainPerWeight() * stretch.weight();
    return value <= (stretch.edgeCount() < SEVERAL_EDGES ? 0 : POOR_SHARE * usual);
  }

  /** The best move that is found near so many of the stretch's neighbours, if it gains at all. */
  public @Nullable Relocation find(int neighbours) {
    return find(neighbours, 0);
  }

  /** The same, but the move may lose up to the tolerance. */
  public @Nullable Relocation find(int neighbours, double tolerance) {
    int edges = stretch.edgeCount();
    if (edges == 0) {
      return null;
    }
    stretch.sortEdges();
    bestValue = value - tolerance;
    bestGap = -1;
    searches++;
    if (last > first) {
      tryGap(first);
    }
    long random = HashCommon.murmurHash3(seed + 0x9E3779B97F4A7C15L * (first + 31L * last));
    for (int i = 0; i < Math.min(neighbours, edges); i++) {
      random = HashCommon.murmurHash3(random + 1);
      tryAround(stretch.far(edges <= neighbours ? i : pickEdge(random)));
    }
    if (bestGap < 0) {
      return null;
    }
    stretch.enter(bestGap);
    double gain = stretch.valueFacing(bestReversed) - value;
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

  /** Of two random edges, the one in the outer band, which has more to gain. */
  private int pickEdge(long random) {
    int one = (int) (((random >>> 32) * stretch.edgeCount()) >>> 32);
    int other = (int) (((random & 0xFFFF_FFFFL) * stretch.edgeCount()) >>> 32);
    return stretch.band(one) >= stretch.band(other) ? one : other;
  }

  /** Beside the neighbour, and at both ends of each of its intervals. */
  private void tryAround(int neighbour) {
    int low = neighbour;
    int high = neighbour + 1;
    tryGap(low);
    tryGap(high);
    for (int corner = 0; corner < state.reaches.length; corner++) {
      if (state.starts[corner][neighbour] < low) {
        low = state.starts[corner][neighbour];
        tryGap(low);
      }
      if (state.reaches[corner][neighbour] >= high) {
        high = state.reaches[corner][neighbour] + 1;
        tryGap(high);
      }
    }
  }

  private void tryGap(int position) {
    Shape shape = state.graph.shape();
    if (position < shape.sideStart(first) || position > shape.sideEnd(first)) {
      return;
    }
    int gap = position >= first && position <= last + 1 ? first : position;
    long mark = searches << Integer.SIZE | gap;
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
    double value = stretch.valueFacing(reversed);
    if (value > bestValue) {
      bestValue = value;
      bestGap = gap;
      bestReversed = reversed;
    }
  }
}
