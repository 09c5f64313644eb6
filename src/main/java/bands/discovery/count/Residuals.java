package bands.discovery.count;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Sides;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measures whether the rows of a table depart from its totals in the same ways, as sites of one
 * period are rich in the same kinds of pottery. A cell's residual is the logarithm of its weight
 * over what the totals predict. On that scale a rare column counts as much as a common one, whereas
 * a few large cells make up most of a table's deviance.
 *
 * <p>The residuals are held in a full matrix, since an empty cell has one too.
 */
final class Residuals {
  /**
   * The most cells of a table that is measured. One measurement then takes at most half a million
   * steps, which is less than fitting bands to the table takes.
   */
  private static final int MOST_CELLS = 10_000;

  /**
   * A table with more cells than this must be at least half full. The empty cells of light rows
   * agree with each other, and in trials with random tables of 2,000 cells that passed for
   * structure.
   */
  private static final int MOST_CELLS_OF_SPARSE = 1_000;

  /** A residual below this is a rounding error of the weights, which are kept as floats. */
  private static final double ROUNDING = 1e-5;

  // These are the nodes that have edges, in rising order. The rows are the smaller side.
  private final int[] rows;
  private final int[] columns;
  private final int filledCells;

  /**
   * The lightest edge's share of the total weight. It stands for a count of one, which is added to
   * each cell so that an empty one has a logarithm.
   */
  private final double unitShare;

  /** Prepares to measure this table, and copies of it in which each node keeps its degree. */
  Residuals(Graph table, Sides sides) {
    rows = side(table, sides, true).toArray();
    columns = side(table, sides, false).toArray();
    filledCells = table.edgeCount();
    unitShare = table.lightestEdge() / (Arrays.stream(table.strengths()).sum() / 2);
  }

  /** Returns the bytes of the matrix, and of the lists of its rows and columns. */
  static long bytes(GraphSize size) {
    return (long) Double.BYTES * MOST_CELLS + size.perNode(Integer.BYTES);
  }

  long cells() {
    return (long) rows.length * columns.length;
  }

  boolean canMeasure() {
    return cells() <= (2L * filledCells >= cells() ? MOST_CELLS : MOST_CELLS_OF_SPARSE);
  }

  private static IntStream side(Graph table, Sides sides, boolean smaller) {
    return IntStream.range(0, table.nodeCount())
        .filter(node -> table.degree(node) > 0 && sides.isOnSmaller(node) == smaller);
  }

  /**
   * Sums the product of the four residuals at the corners of each rectangle. That product is
   * positive if two rows agree in both columns, or disagree in both. The sum is divided by the
   * standard deviation that it would have with random signs, so it does not matter that some cells
   * vary more than others.
   */
  double agreement(Graph table) {
    double[][] residuals = centred(logRatios(table));
    double sum = 0;
    double variance = 0;
    for (int row = 0; row < rows.length; row++) {
      for (int other = 0; other < row; other++) {
        // Each column forms a rectangle with every column before it.
        double before = 0;
        double squaresBefore = 0;
        for (int column = 0; column < columns.length; column++) {
          double product = residuals[row][column] * residuals[other][column];
          sum += product * before;
          variance += product * product * squaresBefore;
          before += product;
          squaresBefore += product * product;
        }
      }
    }
    return variance == 0 ? 0 : sum / Math.sqrt(variance);
  }

  private double[][] logRatios(Graph table) {
    double[] strengths = table.strengths();
    double total = Arrays.stream(strengths).sum() / 2;
    double unit = unitShare * total;
    double[][] cells = new double[rows.length][columns.length];
    for (int row = 0; row < rows.length; row++) {
      for (int e = table.start(rows[row]); e < table.end(rows[row]); e++) {
        cells[row][Arrays.binarySearch(columns, table.neighbour(e))] = table.weight(e);
      }
      for (int column = 0; column < columns.length; column++) {
        double expected = strengths[rows[row]] * strengths[columns[column]] / total;
        cells[row][column] = Math.log((cells[row][column] + unit) / (expected + unit));
      }
    }
    return cells;
  }

  /**
   * Takes each row's and each column's mean out of the cells. One giant cell raises what is
   * predicted for its whole row and column, which would otherwise look like agreement.
   */
  private double[][] centred(double[][] cells) {
    for (double[] row : cells) {
      double mean = Arrays.stream(row).sum() / columns.length;
      Arrays.setAll(row, column -> row[column] - mean);
    }
    for (int column = 0; column < columns.length; column++) {
      double mean = 0;
      for (double[] row : cells) {
        mean += row[column] / rows.length;
      }
      for (double[] row : cells) {
        row[column] = Math.abs(row[column] - mean) < ROUNDING ? 0 : row[column] - mean;
      }
    }
    return cells;
  }
}
