package bands.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Draws the edges of a view. Each bin that holds any gets one of a few greys, darker for more
 * weight, on a logarithmic scale from the lightest bin to the heaviest.
 *
 * <p>To keep the SVG small, all bins of one grey form a single path, in which neighbours in a row
 * share one stroke.
 */
final class Shades {
  /** The number of greys. Each costs a path, and the eye could not tell many more apart. */
  static final int COUNT = 5;

  /** The shade of a bin without edges, which is not drawn. */
  private static final int EMPTY = -1;

  private final int[][] shades;
  private final DoubleSummaryStatistics amounts;

  /**
   * Takes the weight in each bin, by row and column. None is negative, and 0 means that the bin is
   * empty.
   */
  Shades(double[][] bins) {
    amounts =
        Arrays.stream(bins)
            .flatMapToDouble(Arrays::stream)
            .filter(amount -> amount > 0)
            .summaryStatistics();
    shades =
        Arrays.stream(bins)
            .map(row -> Arrays.stream(row).mapToInt(this::shadeOf).toArray())
            .toArray(int[][]::new);
  }

  /** If all bins that hold edges have one weight, they get the darkest grey. */
  private int shadeOf(double amount) {
    if (amount == 0) {
      return EMPTY;
    }
    double range = Math.log(most()) - Math.log(least());
    return range > 0
        ? Math.min(COUNT - 1, (int) (COUNT * (Math.log(amount) - Math.log(least())) / range))
        : COUNT - 1;
  }

  /** The grey of a shade, from 0 for the lightest. */
  static String colour(int shade) {
    // The darkest grey is far from black, so that the dark outline of band 0 shows on it.
    int grey = 205 - 115 * shade / (COUNT - 1);
    return "rgb(" + grey + "," + grey + "," + grey + ")";
  }

  /** Whether the bins that hold edges differ in weight, so that the greys need explaining. */
  boolean vary() {
    return amounts.getMin() < amounts.getMax();
  }

  /** The lowest weight of a bin that is not empty. */
  double least() {
    return amounts.getMin();
  }

  /** The highest weight of a bin. */
  double most() {
    return amounts.getMax();
  }

  /** Draws the bins into a panel, in which one unit is one bin. */
  void draw(Svg svg) {
    for (int shade = 0; shade < COUNT; shade++) {
      String path = strokes(shade);
      if (!path.isEmpty()) {
        svg.markup("<path fill=\"none\" stroke=\"%s\" d=\"%s\"/>", colour(shade), path);
      }
    }
  }

  /** An SVG path with a horizontal stroke through each sequence of bins that have this shade. */
  private String strokes(int shade) {
    StringBuilder path = new StringBuilder();
    for (int row = 0; row < shades.length; row++) {
      // The column at which the row's last stroke ended. Later strokes move relative to it.
      int pen = -1;
      for (int column = 0; column < shades[row].length; column++) {
        if (shades[row][column] == shade) {
          path.append(pen < 0 ? "M" + column + " " + row + ".5h" : "m" + (column - pen) + " 0h");
          pen = column + 1;
          while (pen < shades[row].length && shades[row][pen] == shade) {
            pen++;
          }
          path.append(pen - column);
          column = pen;
        }
      }
    }
    return path.toString();
  }
}
