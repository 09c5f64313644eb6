package bands.border;

import bands.graph.Shape;

/** The frontier of a growing corner, which counts the cells that each new edge encloses. */
final class Frontier {
  private final Shape shape;
  private final IndexSet rows;
  // The points are linked by rising row; the extra index heads the list and ends it.
  private final int head;
  private final int[] next;
  private final int[] columns;

  Frontier(Shape shape) {
    this.shape = shape;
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
    return shape.areaUnder(row, column) - shape.areaUnder(row, columnBefore);
  }
}
