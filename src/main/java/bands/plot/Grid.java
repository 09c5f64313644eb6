package bands.plot;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The matrix in bins, so that the size of a picture does not grow with the graph. Paths are in
 * units of one bin.
 */
final class Grid {
  static final int SHADES = 5;

  private static final int MOST_BINS = 360;
  // A two-mode picture fills the whole rectangle with edges, not one triangle.
  private static final int MOST_BINS_TWO_MODE = 280;

  private final Banding banding;
  private final boolean twoMode;
  final int rows;
  final int columns;
  final int rowBins;
  final int columnBins;

  Grid(Banding banding, int pixels) {
    this.banding = banding;
    Shape shape = banding.shape();
    twoMode = shape.isTwoMode();
    rows = twoMode ? shape.rows() : shape.size();
    columns = twoMode ? shape.size() - rows : rows;
    int most = Math.min(pixels, twoMode ? MOST_BINS_TWO_MODE : MOST_BINS);
    rowBins = Math.min(rows, most);
    columnBins = Math.min(columns, most);
  }

  private static int bin(int position, int positions, int bins) {
    return (int) Math.floorDiv((long) position * bins, positions);
  }

  /** A path of horizontal strokes for each shade, from the lightest bins to the heaviest. */
  List<String> edgePaths(Graph graph, Monitor monitor) {
    double[][] weights = new double[rowBins][columnBins];
    for (int index = 0; index < rows; index++) {
      monitor.check(index);
      int node = banding.node(index);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int column = banding.position(graph.neighbour(e));
        if (twoMode || column > index) {
          weights[bin(index, rows, rowBins)][bin(column, columns, columnBins)] +=
              Math.abs(graph.weight(e));
        }
      }
    }
    DoubleSummaryStatistics logs =
        Arrays.stream(weights)
            .flatMapToDouble(Arrays::stream)
            .filter(w -> w > 0)
            .map(Math::log)
            .summaryStatistics();
    double range = logs.getMax() - logs.getMin();
    int[][] shades = new int[rowBins][columnBins];
    for (int row = 0; row < rowBins; row++) {
      for (int column = 0; column < columnBins; column++) {
        double share = range > 0 ? (Math.log(weights[row][column]) - logs.getMin()) / range : 1;
        shades[row][column] =
            weights[row][column] == 0 ? -1 : Math.min(SHADES - 1, (int) (share * SHADES));
      }
    }
    return IntStream.range(0, SHADES).mapToObj(shade -> strokes(shades, shade)).toList();
  }

  private String strokes(int[][] shades, int shade) {
    StringBuilder path = new StringBuilder();
    for (int row = 0; row < rowBins; row++) {
      int pen = -1;
      for (int column = 0; column < columnBins; column++) {
        if (shades[row][column] == shade) {
          path.append(pen < 0 ? "M" + column + " " + row + ".5h" : "m" + (column - pen) + " 0h");
          pen = column + 1;
          while (pen < columnBins && shades[row][pen] == shade) {
            pen++;
          }
          path.append(pen - column);
          column = pen;
        }
      }
    }
    return path.toString();
  }

  /**
   * The outline of bands 0 to this one: below the diagonal, or in a two-mode matrix in its corner.
   */
  String bandPath(int band) {
    StringBuilder path = new StringBuilder("M0 0");
    int x = 0;
    for (int rowBin = 0; rowBin < rowBins; rowBin++) {
      int node = banding.node((int) ((2L * rowBin + 1) * rows / (2L * rowBins)));
      int edge =
          twoMode
              ? bin(banding.end(node, band), columns, columnBins) + 1
              : Math.min(rowBin, bin(banding.start(node, band), columns, columnBins));
      if (edge != x) {
        path.append('V').append(rowBin).append('H').append(edge);
        x = edge;
      }
    }
    return path.append('V')
        .append(rowBins)
        .append(twoMode ? "H0z" : "H" + columnBins + "z")
        .toString();
  }

  /** The cells of a node with itself, which belong to no band. */
  String diagonalPath() {
    return "M0 0" + "h1v1".repeat(rowBins) + "h-1v-1".repeat(rowBins) + "z";
  }
}
