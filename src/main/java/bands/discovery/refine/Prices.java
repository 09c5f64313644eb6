package bands.discovery.refine;

import bands.model.Model;

/**
 * The score as a linear function of the corners, which it becomes when the bands' densities are
 * held fixed. Each corner then earns a reward for the weight inside it, and pays a cost for its
 * area. A move is valued by how it changes those two.
 *
 * @param rewards for each corner, what a unit of weight earns by lying inside it
 * @param costs for each corner, what a unit of area inside it costs
 * @param thresholds for each corner, the density at which cells score the same inside and outside
 *     it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Prices(double[] rewards, double[] costs, double[] thresholds) {

  /** Returns the prices at the densities of bands with these weights and areas. */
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
      // If the density does not fall at a corner, the corner gets no prices and so moves no node.
      // Redrawing it at a threshold between the two densities makes them fall again.
      boolean falling = reward > 0 && cost > 0;
      prices.rewards[corner] = falling ? reward : 0;
      prices.costs[corner] = falling ? cost : 0;
      prices.thresholds[corner] = falling ? cost / reward : (inner + outer) / 2;
    }
    return prices;
  }

  /**
   * Returns each band's density. A band that has lost all its cells gets one between those of its
   * neighbours, so that it can win cells back.
   */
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
