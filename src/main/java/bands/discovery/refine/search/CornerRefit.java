package bands.discovery.refine.search;

import bands.discovery.border.CornerSweep;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Redraws a slice of one corner as well as its threshold allows. The corner moves only part of the
 * way to its neighbours, and stays put at the ends of the slice so that all slices can be redrawn
 * at once. One instance serves one thread at a time.
 */
final class CornerRefit {
  // A corner may go 1 / 2^this of the way to the next one out. That band is many times as wide as
  // the one inside, and sweeping its far edges would take time and change little.
  private static final int OUTWARD_SHIFT = 4;
  // It may go this many positions further. In a sparse graph, that share alone is often nothing.
  private static final int LEAST_GROWTH = 4;

  private final CornerSweep sweep;
  private final Monitor monitor;
  // The entries that the corner may gain or lose, and the row of each.
  private int[] entries = new int[0];
  private int[] rows = new int[0];
  private int[] scratch = new int[0];
  private int count;

  CornerRefit(int size, Monitor monitor) {
    this.sweep = new CornerSweep(size);
    this.monitor = monitor;
  }

  /**
   * The rows from one to another.
   *
   * @param early 1 or 0, by turns: whether the corner stays put in the row before a seam or after
   */
  record Slice(int from, int to, int early) {}

  /** A corner and the one inside it as they were, and the one outside it as it is now. */
  @SuppressWarnings("ArrayRecordComponent")
  record Nest(int[] inner, int[] old, int[] outer) {}

  /** Writes the slice of the corner anew to reach, and gives the weight inside it. */
  double refit(RenumberedGraph layout, Nest nest, Slice slice, double threshold, int[] reach) {
    double certain = collect(layout, nest, slice, reach);
    sweep.begin(layout.exposure, reach, threshold, scratch);
    for (int edge = 0; edge < count; edge++) {
      monitor.check(edge);
      sweep.add(edge, rows[edge], layout.others[entries[edge]], layout.weight(entries[edge]));
    }
    int[] frontier = sweep.finish(slice.to);
    for (int i = 0; i < frontier.length; i++) {
      int column = layout.others[entries[frontier[i]]];
      int end = i + 1 < frontier.length ? rows[frontier[i + 1]] : slice.to;
      for (int row = rows[frontier[i]]; row < end && reach[row] < column; row++) {
        reach[row] = column;
      }
    }
    return certain + sweep.gainedWeight();
  }

  /** Sets the reach to the least allowed, gives the weight inside that, and lists the rest. */
  private double collect(RenumberedGraph layout, Nest nest, Slice slice, int[] reach) {
    int[] old = nest.old;
    int floor = slice.from == 0 ? 0 : old[slice.from - slice.early];
    int ceiling = slice.to == old.length ? old.length : old[slice.to - slice.early];
    double certain = 0;
    count = 0;
    for (int row = slice.from; row < slice.to; row++) {
      monitor.check(row);
      reach[row] = Math.max(floor, (nest.inner[row] + old[row]) >>> 1);
      int room = Math.min(ceiling, nest.outer[row]);
      int growth = LEAST_GROWTH + ((nest.outer[row] - old[row]) >> OUTWARD_SHIFT);
      certain += collectRow(layout, row, reach[row], Math.min(room, old[row] + growth));
    }
    return certain;
  }

  private float collectRow(RenumberedGraph layout, int row, int least, int most) {
    int from = layout.starts[row];
    int to = layout.upperEnds[row];
    if (count + to - from > rows.length) {
      rows = IntArrays.grow(rows, count + to - from);
      entries = Arrays.copyOf(entries, rows.length);
      scratch = new int[rows.length];
    }
    int size = count;
    int inside = to - from;
    for (int e = from; e < to; e++) {
      // Writing first and keeping afterwards avoids a branch that cannot be predicted.
      int beyond = (least - layout.others[e]) >>> 31;
      rows[size] = row;
      entries[size] = e;
      size += beyond & (~(most - layout.others[e]) >>> 31);
      inside -= beyond;
    }
    count = size;
    return layout.weights == null ? (float) inside : layout.weightWithin(from, to, 0, least);
  }
}
