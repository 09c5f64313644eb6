package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Finds the corner that maximises weight - threshold * area outside a given inner corner, in one
 * sweep over the edges by row and in time close to O(edges + rows).
 *
 * <p>The best total so far, as a function of the largest reach allowed, rises in steps at columns
 * that hold an edge. A step keeps the weight and the area that its staircase has over that of the
 * step before it. Each row adds its width times the gap between the two to that area, so the row in
 * which the step stops paying is known in advance; it waits for that row in a bucket, and then
 * passes its deficit to the next step. Areas are exact integers. A sweep leaves the arrays ready
 * for the next one.
 */
public final class CornerSweep {
  /** The arrays below. */
  public static final int BYTES_PER_NODE =
      4 * Integer.BYTES + Double.BYTES + Long.BYTES + 4 * Integer.BYTES + 1;

  private static final int NONE = -1;

  // A step's ints lie side by side, to share a cache line. Steps form a circular list by column.
  private static final int BEFORE = 0;
  private static final int AFTER = 1;
  private static final int GAP = 2;
  private static final int LAST_EDGE = 3;

  // Steps are indexed by column. The extra index is the base: the staircase that adds no cell to
  // the open row.
  private final int base;
  private final IndexSet live;
  private final int[] steps;
  private final double[] weights;
  // A step's area is areaAtZero + gap * the width of the rows before the open one.
  private final long[] areaAtZero;
  // Two links for each step, then for each row's bucket, which make circular lists.
  private final int[] queues;

  private Exposure exposure = Exposure.uniform(Shape.oneMode(0));
  private int[] inner = new int[0];
  private int[] parents = new int[0];
  private double areaPerWeight;
  private int row;
  private int baseColumn;
  private int firstEdgeOfRow;
  private double gainedWeight;

  public CornerSweep(int size) {
    base = size;
    live = new IndexSet(size);
    steps = new int[4 * (size + 1)];
    weights = new double[size + 1];
    areaAtZero = new long[size + 1];
    queues = new int[4 * (size + 1)];
    Arrays.setAll(queues, link -> link / 2);
    steps[4 * base + BEFORE] = base;
    steps[4 * base + AFTER] = base;
  }

  /**
   * Starts a sweep.
   *
   * @param innerCorner the cells that are taken already
   * @param scratch room for an int at the number of each edge that will be added
   */
  public void begin(Exposure cells, int[] innerCorner, double threshold, int[] scratch) {
    exposure = cells;
    inner = innerCorner;
    parents = scratch;
    areaPerWeight = 1 / threshold;
    steps[4 * base + LAST_EDGE] = NONE;
    row = -1;
    gainedWeight = 0;
  }

  /** Adds an edge outside the inner corner. Rows must not fall, and edge numbers must rise. */
  public void add(int edge, int edgeRow, int column, double weight) {
    if (edgeRow != row) {
      advanceTo(edgeRow);
      firstEdgeOfRow = edge;
    }
    if (live.contains(column)) {
      weights[column] += weight;
      return;
    }
    int found = live.below(column);
    int left = found < 0 ? base : found;
    int gap = exposure.between(Math.max(found, baseColumn), column);
    int right = steps[4 * left + AFTER];
    // The parent is the best staircase as of the row before, so it skips steps of this row.
    int leftEdge = steps[4 * left + LAST_EDGE];
    parents[edge] = leftEdge >= firstEdgeOfRow ? parents[leftEdge] : leftEdge;
    live.add(column);
    steps[4 * column + BEFORE] = left;
    steps[4 * column + AFTER] = right;
    steps[4 * column + GAP] = gap;
    steps[4 * column + LAST_EDGE] = edge;
    steps[4 * left + AFTER] = column;
    steps[4 * right + BEFORE] = column;
    weights[column] = weight;
    areaAtZero[column] = -(long) gap * exposure.before(row);
    narrow(right, gap);
    enqueue(column, rowAfter(weight * areaPerWeight, gap));
  }

  /**
   * Ends the sweep and gives the edges on the frontier of the best corner, by rising row.
   *
   * @param endRow rows from this one on are free: they reach past all the edges anyway
   */
  public int[] finish(int endRow) {
    if (firstStep() != base) {
      advanceTo(endRow - 1);
      row = endRow;
      dropUnpaidSteps();
      moveBase(base - 1);
    }
    IntArrayList frontier = new IntArrayList();
    for (int edge = steps[4 * base + LAST_EDGE]; edge != NONE; edge = parents[edge]) {
      frontier.add(edge);
    }
    return IntArrays.reverse(frontier.toIntArray());
  }

  /** The weight that the finished sweep's corner adds to the inner one. */
  public double gainedWeight() {
    return gainedWeight;
  }

  private int firstStep() {
    return steps[4 * base + AFTER];
  }

  private void advanceTo(int target) {
    while (row < target && firstStep() != base) {
      row++;
      dropUnpaidSteps();
      moveBase(inner[row]);
    }
    if (row < target) {
      row = target;
      baseColumn = inner[row];
    }
  }

  /** A step may be due too early, since later edges add to its weight, so it is checked again. */
  private void dropUnpaidSteps() {
    int bucket = base + 1 + row;
    for (int step = queues[2 * bucket]; step != bucket; step = queues[2 * bucket]) {
      dequeue(step);
      double slack = slack(step);
      while (slack <= 0) {
        int right = unlink(step);
        if (right == base) {
          step = base;
          break;
        }
        weights[right] += weights[step];
        areaAtZero[right] += areaAtZero[step];
        steps[4 * right + GAP] += steps[4 * step + GAP];
        dequeue(right);
        step = right;
        slack = slack(step);
      }
      if (step != base) {
        enqueue(step, rowAfter(slack, steps[4 * step + GAP]));
      }
    }
  }

  /** Steps that the inner corner has caught up with cost nothing more, and become the base. */
  private void moveBase(int column) {
    for (int step = firstStep(); step <= column; step = unlink(step)) {
      steps[4 * base + LAST_EDGE] = steps[4 * step + LAST_EDGE];
      baseColumn = step;
      gainedWeight += weights[step];
      dequeue(step);
    }
    narrow(firstStep(), exposure.between(baseColumn, column));
    baseColumn = column;
  }

  /** Shortens a step's gap from this row on. */
  private void narrow(int step, int width) {
    steps[4 * step + GAP] -= width;
    areaAtZero[step] += (long) width * exposure.before(row);
  }

  /** How much more area the step's weight would pay for. */
  private double slack(int step) {
    return weights[step] * areaPerWeight
        - (areaAtZero[step] + (long) steps[4 * step + GAP] * exposure.before(row));
  }

  /** The later row by which the slack is used up. It may be early, but is never late. */
  private int rowAfter(double slack, int gap) {
    return Math.min(exposure.lastWithin(row, (int) (slack / gap * (1 - 1e-9))) + 1, base);
  }

  private int unlink(int step) {
    int left = steps[4 * step + BEFORE];
    int right = steps[4 * step + AFTER];
    live.remove(step);
    steps[4 * left + AFTER] = right;
    steps[4 * right + BEFORE] = left;
    return right;
  }

  private void enqueue(int step, int dueRow) {
    int bucket = base + 1 + dueRow;
    int head = queues[2 * bucket];
    queues[2 * step] = head;
    queues[2 * step + 1] = bucket;
    queues[2 * head + 1] = step;
    queues[2 * bucket] = step;
  }

  private void dequeue(int step) {
    int next = queues[2 * step];
    int previous = queues[2 * step + 1];
    queues[2 * previous] = next;
    queues[2 * next + 1] = previous;
  }
}
