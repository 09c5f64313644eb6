package bands.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The bins that hold edges, as strokes in a few greys on a logarithmic scale. */
final class Shades {
  static final int COUNT = 5;

  private static final int EMPTY = -1;

  private final int[][] shades;
  private final DoubleSummaryStatistics amounts;

  /** Takes what each bin holds, by row and column: 0 for nothing. */
  Shades(double[][] bins) {
    amounts =
        Arrays.stream(bins)
            .flatMapToDouble(Arrays::stream)
            .filter(amount -> amount > 0)
            .summaryStatistics();
    double range = Math.log(amounts.getMax()) - Math.log(amounts.getMin());
    shades =
        Arrays.stream(bins)
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToInt(
                            amount ->
                                amount == 0
                                    ? EMPTY
                                    : range > 0
                                        ? Math.min(
                                            COUNT - 1,
                                            (int)
                                                (COUNT
                                                    * (Math.log(amount)
                                                        - Math.log(amounts.getMin()))
                                                    / range))
                                        : COUNT - 1)
                        .toArray())
            .toArray(int[][]::new);
  }

  static String colour(int shade) {
    // Even the darkest lets the innermost border show.
    int grey = 205 - 115 * shade / (COUNT - 1);
    return "rgb(" + grey + "," + grey + "," + grey + ")";
  }

  boolean vary() {
    return amounts.getMin() < amounts.getMax();
  }

  double least() {
    return amounts.getMin();
  }

  double most() {
    return amounts.getMax();
  }

  /** Draws the strokes in units of one bin. */
  void draw(Svg svg) {
    for (int shade = 0; shade < COUNT; shade++) {
      String path = strokes(shade);
      if (!path.isEmpty()) {
        svg.markup("<path fill=\"none\" stroke=\"%s\" d=\"%s\"/>", colour(shade), path);
      }
    }
  }

  private String strokes(int shade) {
    StringBuilder path = new StringBuilder();
    for (int row = 0; row < shades.length; row++) {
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
