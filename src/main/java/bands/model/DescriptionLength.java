package bands.model;

import java.util.Arrays;

/**
 * The nats needed to send the matrix by way of its bands: the order, the staircases, a density for
 * each band, and then the cells.
 *
 * @param cells the number of cells
 * @param staircaseCost the nats for one staircase
 * @param orderCost the nats for the order; 0 if the receiver has it
 */
public record DescriptionLength(Model model, long cells, double staircaseCost, double orderCost) {
  // A perfect Gaussian fit would otherwise have an infinitely short description.
  private static final double SMALLEST_ERROR_SHARE = 1e-12;

  /** For a matrix whose nodes lie on one side, or on two that are ordered apart. */
  public static DescriptionLength of(Model model, long cells, boolean orderGiven, int... sides) {
    double orderCost = 0;
    double steps = 0;
    for (int side : sides) {
      // A staircase is a path of steps down and right: through all rows and all columns.
      steps += 2.0 * side / sides.length;
      for (int i = 2; i <= side && !orderGiven; i++) {
        orderCost += Math.log(i);
      }
    }
    return new DescriptionLength(model, cells, steps * Math.log(2), orderCost);
  }

  public boolean isOrderGiven() {
    return orderCost == 0;
  }

  /** The nats for one more band: its staircase and its density. */
  public double bandCost() {
    return staircaseCost + Math.log((double) cells) / 2;
  }

  /**
   * The nats for the order and a second band with this staircase. A regular staircase, such as a
   * path's, is cheaper to send by how often each length of step occurs.
   */
  public double costOfTwoBands(int[] reach) {
    int[] steps = new int[reach.length + 1];
    for (int row = 0; row < reach.length; row++) {
      steps[reach[row] - (row == 0 ? 0 : reach[row - 1])]++;
    }
    double rows = reach.length;
    // A length that occurs takes ln(rows) to name, and half of that for its frequency.
    double byFrequency =
        Arrays.stream(steps)
            .filter(count -> count > 0)
            .mapToDouble(count -> count * Math.log(rows / count) + 1.5 * Math.log(rows))
            .sum();
    return orderCost + bandCost() - Math.max(0, staircaseCost - byFrequency);
  }

  /** The length with this many bands, from their score and that of a single band. */
  public double nats(int bands, double score, double baselineScore) {
    if (cells == 0) {
      return 0;
    }
    double data = -score;
    if (model == Model.GAUSSIAN) {
      double error = Math.max(-score, -baselineScore * SMALLEST_ERROR_SHARE);
      data = error <= 0 ? 0 : cells / 2.0 * (Math.log(2 * Math.PI * error / cells) + 1);
    }
    double densities = bands / 2.0 * Math.log((double) cells);
    return data + densities + (bands - 1) * staircaseCost + (bands > 1 ? orderCost : 0);
  }
}
