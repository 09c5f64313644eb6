package bands.discovery.refine;

import bands.model.Model;

/**
 * The score as a linear function, with the bands' densities held fixed.
 *
 * @param rewards what a unit of weight earns for lying inside each corner
 * @param costs what a cell costs there
 * @param thresholds the density at which cells do equally well inside and outside each corner
 */
@SuppressWarnings("ArrayRecordComponent")
public record Prices(double[] rewards, double[] costs, double[] thresholds) {

  public static Prices of(Model model, double[] weights, long[] areas) {
    double[] densities = densities(model, weights, areas);
    Prices prices =
        new Prices(
            new double[areas.length - 1],
            new double[areas.length - 1],
            new double[areas.length - 1]);
    for (int corner = 0; corner < areas.length - 1; corner++) {
      double inner = densities[corner];
      double outer = densities[corner + 1];
      double reward = model.theta(inner) - model.theta(outer);
      double cost = model.cost(inner) - model.cost(outer);
      // A corner whose densities do not fall steers no node, and its refit will part them again.
      boolean falling = reward > 0 && cost > 0;
      prices.rewards[corner] = falling ? reward : 0;
      prices.costs[corner] = falling ? cost : 0;
      prices.thresholds[corner] = falling ? cost / reward : (inner + outer) / 2;
    }
    return prices;
  }

  /** A band that has lost its cells lies between its neighbours, so that it can win some back. */
  private static double[] densities(Model model, double[] weights, long[] areas) {
    double[] densities = new double[areas.length];
    for (int band = 0; band < areas.length; band++) {
      int filled = band;
      while (filled < areas.length && areas[filled] == 0) {
        filled++;
      }
      double density =
          filled == areas.length
              ? 0
              : model.smoothDensity(Math.max(0, weights[filled]), (double) areas[filled]);
      densities[band] = filled == band || band == 0 ? density : (densities[band - 1] + density) / 2;
    }
    return densities;
  }
}
