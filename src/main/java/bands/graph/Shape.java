package bands.graph;

import java.util.Arrays;

/**
 * Says which pairs of positions are cells of the matrix.
 *
 * <p>In a one-mode matrix every pair of positions i &lt; j is a cell. A two-mode matrix puts its
 * rows first, in reverse order, and its columns after them; only a row and a column form a cell.
 * The first row and the first column then stand side by side, so nested corners look like bands
 * along the diagonal, and the same code serves both modes.
 *
 * <p>A corner is given as an array that holds, for each row, the last position that the corner
 * reaches in that row.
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

  /** Counts the cells of the whole matrix. */
  public long cells() {
    return isTwoMode() ? (long) rows * (size - rows) : (long) size * (size - 1) / 2;
  }

  /**
   * Gives the position just before the first cell in the row of this position. For a position whose
   * row has no cells, such as a column node's, that is the last position.
   */
  public int base(int position) {
    if (!isTwoMode()) {
      return position;
    }
    return position < rows ? rows - 1 : size - 1;
  }

  /** Gives the corner that holds no cell. */
  public int[] emptyCorner() {
    int[] reach = new int[size];
    Arrays.setAll(reach, this::base);
    return reach;
  }

  /** Counts the cells of a corner, given as the last position that each row reaches. */
  public long area(int[] reach) {
    long area = 0;
    for (int row = 0; row < size; row++) {
      area += reach[row] - base(row);
    }
    return area;
  }

  /** Counts the cells of the smallest corner that holds the pair, or gives 0 if it is no cell. */
  public long areaUnder(int row, int column) {
    if (column <= base(row)) {
      return 0;
    }
    return isTwoMode()
        ? (long) (rows - row) * (column - rows + 1)
        : (long) (column - row) * (column - row + 1) / 2;
  }

  /** Gives the first position that the node at this position may move to. */
  public int sideStart(int position) {
    return isTwoMode() && position >= rows ? rows : 0;
  }

  /** Gives the position after the last one that the node at this position may move to. */
  public int sideEnd(int position) {
    return position < rows ? rows : size;
  }
}
