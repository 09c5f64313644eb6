package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Shape;

/**
 * The frontier of a corner that grows by one edge at a time. It tells how much area each edge adds,
 * including the empty cells that the corner must take in with it. {@link HeuristicBorders} needs
 * that to measure segments without visiting their cells.
 */
final class Frontier {
  /** The bytes of {@link #triangles}, {@link #next} and {@link #columns}. */
  static final int BYTES_PER_NODE = Long.BYTES + 2 * Integer.BYTES;

  private final Shape shape;
  private final Exposure exposure;

  /**
   * For each position, the area of all cells among the positions before it. The array is empty if
   * areas are numbers of cells.
   */
  private final long[] triangles;

  /** The rows that have a point of the frontier. */
  private final IndexSet rows;

  /** The points form a circular list by rising row, which begins and ends at this extra index. */
  private final int head;

  private final int[] next;
  private final int[] columns;

  Frontier(Shape shape, Exposure exposure) {
    this.shape = shape;
    this.exposure = exposure;
    triangles = new long[exposure.isUniform() ? 0 : shape.size() + 1];
    for (int i = 1; i < triangles.length; i++) {
      triangles[i] = triangles[i - 1] + (long) exposure.width(i - 1) * exposure.before(i - 1);
    }
    head = shape.size();
    rows = new IndexSet(head);
    next = new int[head + 1];
    columns = new int[head + 1];
    next[head] = head;
    columns[head] = -1;
  }

  /**
   * Adds a cell that lies outside the corner, and returns the area that the corner gains. Points
   * that the cell covers leave the frontier.
   */
  long add(int row, int column) {
    int found = rows.below(row);
    int left = found < 0 ? head : found;
    long gained = areaRightOf(row, column, columns[left]);
    int covered = columns[left];
    int point = next[left];
    for (; point != head && columns[point] <= column; point = next[point]) {
      gained -= areaRightOf(point, columns[point], covered);
      covered = columns[point];
      rows.remove(point);
    }
    if (point != head) {
      gained -= areaRightOf(point, column, covered);
    }
    rows.add(row);
    columns[row] = column;
    next[left] = row;
    next[row] = point;
    return gained;
  }

  /** Returns the part of the area under a point that lies right of an earlier column. */
  private long areaRightOf(int row, int column, int columnBefore) {
    return areaUnder(row, column) - areaUnder(row, columnBefore);
  }

  /** Returns the area of the smallest corner that holds the cell. */
  private long areaUnder(int row, int column) {
    if (exposure.isUniform() || column <= row) {
      return shape.areaUnder(row, column);
    }
    long earlierRows = (long) exposure.before(row) * exposure.between(row - 1, column);
    return triangles[column + 1] - triangles[row] - earlierRows;
  }
}
