package bands.refine;

import bands.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The score as a linear function, with the bands' densities held fixed: what weight earns and what
 * a cell costs for lying inside each corner.
 */
@SuppressWarnings("ArrayRecordComponent")
record Prices(double[] rewards, double[] costs) {

  /** Null unless every band has cells and the densities fall. */
  static @Nullable Prices of(Model model, double[] weights, long[] areas) {
    double[] rewards = new double[areas.length - 1];
    double[] costs = new double[rewards.length];
    for (int corner = 0; corner < rewards.length; corner++) {
      double inner = model.smoothDensity(weights[corner], (double) areas[corner]);
      double outer = model.smoothDensity(weights[corner + 1], (double) areas[corner + 1]);
      rewards[corner] = model.theta(inner) - model.theta(outer);
      costs[corner] = model.cost(inner) - model.cost(outer);
      if (areas[corner] == 0
          || areas[corner + 1] == 0
          || !(rewards[corner] > 0 && costs[corner] > 0)) {
        return null;
      }
    }
    return new Prices(rewards, costs);
  }

  /** The density at which cells do equally well inside and outside the corner. */
  double threshold(int corner) {
    return costs[corner] / rewards[corner];
  }
}
