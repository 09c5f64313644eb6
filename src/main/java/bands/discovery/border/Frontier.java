package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Shape;

/** The frontier of a growing corner, which measures the area that each new edge encloses. */
final class Frontier {
  /** The bytes of {@link #triangles}, {@link #next} and {@link #columns}. */
  static final int BYTES_PER_NODE = Long.BYTES + 2 * Integer.BYTES;

  private final Shape shape;
  private final Exposure exposure;
  // The area of all cells among the positions before each. Empty if areas are numbers of cells.
  private final long[] triangles;
  private final IndexSet rows;
  // The points are linked by rising row; the extra index heads the list and ends it.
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

  /** Adds a cell outside the corner, and gives the area that the corner gains. */
  long add(int row, int column) {
    int found = rows.below(row);
    int left = found < 0 ? head : found;
    long gained = share(row, column, columns[left]);
    int covered = columns[left];
    int point = next[left];
    for (; point != head && columns[point] <= column; point = next[point]) {
      gained -= share(point, columns[point], covered);
      covered = columns[point];
      rows.remove(point);
    }
    if (point != head) {
      gained -= share(point, column, covered);
    }
    rows.add(row);
    columns[row] = column;
    next[left] = row;
    next[row] = point;
    return gained;
  }

  /** The cells under a point that lie right of the column of the point before it. */
  private long share(int row, int column, int columnBefore) {
    return areaUnder(row, column) - areaUnder(row, columnBefore);
  }

  private long areaUnder(int row, int column) {
    if (exposure.isUniform() || column <= row) {
      return shape.areaUnder(row, column);
    }
    long earlierRows = (long) exposure.before(row) * exposure.between(row - 1, column);
    return triangles[column + 1] - triangles[row] - earlierRows;
  }
}
