package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Finds the corner that maximises {@code weight - threshold * area}, among those that contain a
 * given inner corner. Call {@link #begin}, then {@link #add} for each edge by rising row, and then
 * {@link #finish}. That takes time close to O(edges + rows), and leaves the arrays ready for the
 * next sweep.
 *
 * <p>It is a dynamic programme over the rows. Take the best total of the rows so far as a function
 * of the last column that they may reach. That function rises only at columns that hold an edge, so
 * it is kept as a list of <i>steps</i>. Each step records how much more weight and area its
 * staircase has than that of the step before it. Its <i>gap</i> is the width of the columns between
 * the two.
 *
 * <p>A staircase never falls, so every further row adds its width times the gap to a step's area.
 * The row in which the step's weight no longer pays for its area is therefore known in advance. The
 * step waits in that row's bucket, and is then merged into the next step, which takes over its
 * loss. Areas are exact integers.
 */
public final class CornerSweep {
  /**
   * The bytes of {@link #steps}, {@link #weights}, {@link #areaAtZero} and {@link #queues}, and one
   * more for {@link #stepColumns}.
   */
  public static final int BYTES_PER_NODE =
      4 * Integer.BYTES + Double.BYTES + Long.BYTES + 4 * Integer.BYTES + 1;

  private static final int NONE = -1;

  // These are the offsets of a step's four ints, which lie side by side to share a cache line.
  // BEFORE and AFTER link the steps in a circular list by column. LAST_EDGE is the last edge on the
  // frontier of the step's staircase.
  private static final int BEFORE = 0;
  private static final int AFTER = 1;
  private static final int GAP = 2;
  private static final int LAST_EDGE = 3;

  /**
   * Steps are indexed by their column. This extra index is the base step, whose staircase adds no
   * cell to the current row.
   */
  private final int base;

  private final IndexSet stepColumns;
  private final int[] steps;
  private final double[] weights;

  /**
   * A step's area is its entry here, plus its gap times the width of the rows before the current
   * one. So it need not be updated in every row.
   */
  private final long[] areaAtZero;

  /**
   * The next and the previous entry of each step, and then of each row's bucket. A bucket forms a
   * circular list with the steps that wait in it.
   */
  private final int[] queues;

  private Exposure exposure = Exposure.uniform(Shape.oneMode(0));
  private int[] inner = new int[0];

  /** For each edge on a frontier, the edge before it on that frontier. */
  private int[] parents = new int[0];

  private double areaPerWeight;
  private int row;
  private int baseColumn;
  private int firstEdgeOfRow;
  private double gainedWeight;

  public CornerSweep(int size) {
    base = size;
    stepColumns = new IndexSet(size);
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
   * @param threshold the weight that one unit of area costs
   * @param scratch an array that the sweep may overwrite at the number of each edge that is added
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

  /**
   * Adds an edge that lies outside the inner corner. From call to call, rows must not fall and edge
   * numbers must rise.
   */
  public void add(int edge, int edgeRow, int column, double weight) {
    if (edgeRow != row) {
      advanceTo(edgeRow);
      firstEdgeOfRow = edge;
    }
    if (stepColumns.contains(column)) {
      weights[column] += weight;
      return;
    }
    int found = stepColumns.below(column);
    int left = found < 0 ? base : found;
    int gap = exposure.between(Math.max(found, baseColumn), column);
    int right = steps[4 * left + AFTER];
    // The parent belongs to the best staircase as of the row before, so it skips this row's steps.
    int leftEdge = steps[4 * left + LAST_EDGE];
    parents[edge] = leftEdge >= firstEdgeOfRow ? parents[leftEdge] : leftEdge;
    stepColumns.add(column);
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
   * Ends the sweep, and returns the edges on the frontier of the best corner, by rising row.
   *
   * @param endRow the rows from this one on cost nothing, because they reach past all the edges
   *     anyway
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

  /** Returns the weight that the finished sweep's corner adds to the inner one. */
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

  /**
   * Merges each step whose weight no longer pays for its area into the next one. A step in this
   * row's bucket may have gained weight while it waited, so it is checked again, and may go to a
   * later bucket.
   */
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

  /**
   * Merges into the base all steps up to the column that the inner corner reaches. They cost
   * nothing more, so they belong to the best corner for good.
   */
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

  /** Returns how much more area the step's weight would pay for. */
  private double slack(int step) {
    return weights[step] * areaPerWeight
        - (areaAtZero[step] + (long) steps[4 * step + GAP] * exposure.before(row));
  }

  /**
   * Returns the row in which the slack will be used up. The factor just below 1 makes rounding give
   * a row that is too early, never one that is too late.
   */
  private int rowAfter(double slack, int gap) {
    return Math.min(exposure.lastWithin(row, (int) (slack / gap * (1 - 1e-9))) + 1, base);
  }

  /** Takes a step out of the list by column, and returns the step after it. */
  private int unlink(int step) {
    int left = steps[4 * step + BEFORE];
    int right = steps[4 * step + AFTER];
    stepColumns.remove(step);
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
