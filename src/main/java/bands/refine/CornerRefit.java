package bands.refine;

import bands.border.CornerSweep;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Redraws a stretch of one corner as well as its threshold allows. The corner moves at most halfway
 * to its neighbours and stays put at the ends of the stretch, so that all stretches of all corners
 * can be redrawn at once. One instance serves one thread at a time.
 */
final class CornerRefit {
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
   * @param outward 1 or 0, by turns: whether halves are rounded outward
   */
  record Stretch(int from, int to, int outward) {}

  /** Writes the stretch of {@code nested[corner]} anew to reach, and gives the weight inside it. */
  double refit(
      Layout layout, int[][] nested, int corner, Stretch stretch, double threshold, int[] reach) {
    double certain = collect(layout, nested, corner, stretch, reach);
    sweep.begin(layout.exposure, reach, threshold, scratch);
    for (int edge = 0; edge < count; edge++) {
      monitor.check(edge);
      sweep.add(edge, rows[edge], layout.others[entries[edge]], layout.weight(entries[edge]));
    }
    int[] frontier = sweep.finish(stretch.to);
    for (int i = 0; i < frontier.length; i++) {
      int column = layout.others[entries[frontier[i]]];
      int end = i + 1 < frontier.length ? rows[frontier[i + 1]] : stretch.to;
      for (int row = rows[frontier[i]]; row < end && reach[row] < column; row++) {
        reach[row] = column;
      }
    }
    return certain + sweep.gainedWeight();
  }

  /** Sets the reach to the least allowed, gives the weight inside that, and lists the rest. */
  private double collect(Layout layout, int[][] nested, int corner, Stretch stretch, int[] reach) {
    int[] inner = nested[corner - 1];
    int[] old = nested[corner];
    int[] outer = nested[corner + 1];
    int outward = stretch.outward;
    int floor = stretch.from == 0 ? 0 : old[stretch.from - outward];
    int ceiling = stretch.to == old.length ? old.length : old[stretch.to - outward];
    double certain = 0;
    count = 0;
    for (int row = stretch.from; row < stretch.to; row++) {
      monitor.check(row);
      reach[row] = Math.max(floor, (inner[row] + old[row] + outward) >>> 1);
      certain +=
          collectRow(
              layout, row, reach[row], Math.min(ceiling, (old[row] + outer[row] + outward) >>> 1));
    }
    return certain;
  }

  private float collectRow(Layout layout, int row, int least, int most) {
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
