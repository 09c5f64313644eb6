package bands.graph;

import java.util.Arrays;

/**
 * Which pairs of positions are cells of the matrix.
 *
 * <p>In a one-mode matrix every pair i &lt; j is a cell. A two-mode matrix lays its rows out in
 * reverse before its columns, and only a row with a column is a cell. Nested corners then look like
 * bands, so one engine serves both.
 *
 * @param size the number of nodes
 * @param rows the number of row nodes, which come first, or -1 in a one-mode matrix
 */
public record Shape(int size, int rows) {
  public static Shape oneMode(int size) {
    return new Shape(size, -1);
  }

  public static Shape twoMode(int rows, int columns) {
    return new Shape(rows + columns, rows);
  }

  public boolean isTwoMode() {
    return rows >= 0;
  }

  public long cells() {
    return isTwoMode() ? (long) rows * (size - rows) : (long) size * (size - 1) / 2;
  }

  /** The last position before the first cell of a row. */
  public int base(int position) {
    if (!isTwoMode()) {
      return position;
    }
    return position < rows ? rows - 1 : size - 1;
  }

  /** The corner that holds no cell. */
  public int[] emptyCorner() {
    int[] reach = new int[size];
    Arrays.setAll(reach, this::base);
    return reach;
  }

  /** The number of cells in a corner, given as the last position that each row reaches. */
  public long area(int[] reach) {
    long area = 0;
    for (int row = 0; row < size; row++) {
      area += reach[row] - base(row);
    }
    return area;
  }

  /** The number of cells in the smallest corner that holds the pair; 0 if it is no cell. */
  public long areaUnder(int row, int column) {
    if (column <= base(row)) {
      return 0;
    }
    return isTwoMode()
        ? (long) (rows - row) * (column - rows + 1)
        : (long) (column - row) * (column - row + 1) / 2;
  }

  /** The first position that the node at this position may move to. */
  public int sideStart(int position) {
    return isTwoMode() && position >= rows ? rows : 0;
  }

  /** One past the last position that the node at this position may move to. */
  public int sideEnd(int position) {
    return position < rows ? rows : size;
  }
}
