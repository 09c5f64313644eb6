package bands.discovery.refine.search;

import bands.discovery.border.CornerSweep;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Redraws one corner within a slice of rows, after the nodes have moved. A {@link CornerSweep}
 * finds the best corner at the corner's threshold.
 *
 * <p>To save time, the corner may shrink only half of the way to the next corner in, and grow only
 * a little of the way to the next one out. Only the edges between those limits are swept. The
 * corner also stays where it is at the seams between slices, so that all slices can be redrawn in
 * parallel and still form one staircase. An instance serves one thread at a time.
 */
final class CornerRefit {
  /**
   * A corner may grow by 1 / 2^4, a sixteenth, of the way to the next one out. The band outside is
   * many times as wide as the one inside, so sweeping its far edges would take long and change
   * little.
   */
  private static final int OUTWARD_SHIFT = 4;

  /**
   * A corner may also grow by this many positions, because in a sparse graph a sixteenth of the way
   * is often less than one. Both limits were chosen by trial.
   */
  private static final int LEAST_GROWTH = 4;

  private final CornerSweep sweep;
  private final Monitor monitor;
  // These hold the graph's entries that the corner may gain or lose, and the row of each.
  private int[] entries = new int[0];
  private int[] rows = new int[0];
  private int[] scratch = new int[0];
  private int count;

  CornerRefit(int size, Monitor monitor) {
    this.sweep = new CornerSweep(size);
    this.monitor = monitor;
  }

  /**
   * The rows from {@code from} up to but not including {@code to}.
   *
   * @param seamOffset 1 if the corner stays where it is in the row before each seam, and 0 if it
   *     does so in the row after. It varies between rounds, so that no row is held for good.
   */
  record Slice(int from, int to, int seamOffset) {}

  /**
   * The corner before it is redrawn ({@code old}), the next one in before it is redrawn, and the
   * next one out after it was redrawn.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Nest(int[] inner, int[] old, int[] outer) {}

  /** Writes the redrawn slice of the corner to {@code reach}, and returns the weight inside it. */
  double refit(RenumberedGraph graph, Nest nest, Slice slice, double threshold, int[] reach) {
    double certain = collect(graph, nest, slice, reach);
    sweep.begin(graph.exposure, reach, threshold, scratch);
    for (int edge = 0; edge < count; edge++) {
      monitor.check(edge);
      sweep.add(edge, rows[edge], graph.others[entries[edge]], graph.weight(entries[edge]));
    }
    int[] frontier = sweep.finish(slice.to);
    for (int i = 0; i < frontier.length; i++) {
      int column = graph.others[entries[frontier[i]]];
      int end = i + 1 < frontier.length ? rows[frontier[i + 1]] : slice.to;
      for (int row = rows[frontier[i]]; row < end && reach[row] < column; row++) {
        reach[row] = column;
      }
    }
    return certain + sweep.gainedWeight();
  }

  /**
   * Sets the reach to the least that is allowed, and returns the weight inside that. It also lists
   * the entries between the least and the most that is allowed.
   */
  private double collect(RenumberedGraph graph, Nest nest, Slice slice, int[] reach) {
    int[] old = nest.old;
    int floor = slice.from == 0 ? 0 : old[slice.from - slice.seamOffset];
    int ceiling = slice.to == old.length ? old.length : old[slice.to - slice.seamOffset];
    double certain = 0;
    count = 0;
    for (int row = slice.from; row < slice.to; row++) {
      monitor.check(row);
      reach[row] = Math.max(floor, (nest.inner[row] + old[row]) >>> 1);
      int room = Math.min(ceiling, nest.outer[row]);
      int growth = LEAST_GROWTH + ((nest.outer[row] - old[row]) >> OUTWARD_SHIFT);
      certain += collectRow(graph, row, reach[row], Math.min(room, old[row] + growth));
    }
    return certain;
  }

  private float collectRow(RenumberedGraph graph, int row, int least, int most) {
    int from = graph.starts[row];
    int to = graph.upperEnds[row];
    if (count + to - from > rows.length) {
      rows = IntArrays.grow(rows, count + to - from);
      entries = Arrays.copyOf(entries, rows.length);
      scratch = new int[rows.length];
    }
    int size = count;
    int inside = to - from;
    for (int e = from; e < to; e++) {
      // Every entry is written, but it is kept only if its column is above least and not above
      // most. That avoids a branch which cannot be predicted.
      int beyond = (least - graph.others[e]) >>> 31;
      rows[size] = row;
      entries[size] = e;
      size += beyond & (~(most - graph.others[e]) >>> 31);
      inside -= beyond;
    }
    count = size;
    return graph.weights == null ? (float) inside : graph.weightWithin(from, to, 0, least);
  }
}
