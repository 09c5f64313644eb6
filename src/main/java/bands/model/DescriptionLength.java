package bands.model;

import java.util.Arrays;

/**
 * Measures how many nats it takes to describe the matrix with the help of its bands. A nat is a
 * unit of information like the bit, but by the natural logarithm.
 *
 * <p>The description states the order, the staircase between each two bands, each band's density,
 * and then the cells. More bands make the cells cheaper but cost something themselves, so the
 * length shows whether a band is worth having.
 *
 * @param cells the number of cells
 * @param staircaseCost the nats for one staircase
 * @param orderCost the nats for the order, or 0 if the order was given and need not be described
 */
public record DescriptionLength(Model model, long cells, double staircaseCost, double orderCost) {
  /**
   * The squared error counts as at least this share of a single band's. A perfect Gaussian fit
   * would otherwise have an infinitely short description. Any tiny value would do.
   */
  private static final double SMALLEST_ERROR_SHARE = 1e-12;

  /**
   * Computes the costs for a matrix.
   *
   * @param sides the number of nodes of a one-mode matrix, or the numbers of rows and of columns of
   *     a two-mode one
   */
  public static DescriptionLength of(Model model, long cells, boolean orderGiven, int... sides) {
    double orderCost = 0;
    double steps = 0;
    for (int side : sides) {
      // A staircase takes one step down for each row and one to the right for each column, and each
      // step costs a bit. The one side of a one-mode matrix is both its rows and its columns.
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

  /** Gives the nats for one more band, which needs a staircase and a density. */
  public double bandCost() {
    return staircaseCost + Math.log((double) cells) / 2;
  }

  /**
   * Gives the nats that two bands cost more than one: the order, the staircase and a density. A
   * regular staircase, such as a path's, is cheaper to describe by how often each length of step
   * occurs, and the cheaper way counts.
   *
   * @param reach the staircase, as the last position that each row reaches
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

  /**
   * Gives the length of the whole description.
   *
   * @param score the score of the bands
   * @param baselineScore the score of a single band that holds all cells
   */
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
