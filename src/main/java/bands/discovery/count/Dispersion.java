package bands.discovery.count;

import bands.graph.Graph;

/**
 * Measures the variance of the cells' weights over their mean. That ratio is 1 for counts of
 * independent events, and it grows in proportion to the unit of the weights, as a Poisson gain
 * does. A gain that is divided by it therefore has no unit.
 *
 * @param cells the number of cells in the matrix
 * @param weight the sum of the weights, which must be positive
 * @param squares the sum of their squares
 */
record Dispersion(long cells, double weight, double squares) {
  /**
   * The squared error counts as at least this share of the squares. After a perfect fit, rounding
   * errors would otherwise look like evidence.
   */
  private static final double LEAST_ERROR_SHARE = 1e-9;

  static Dispersion of(Graph graph) {
    double weight = 0;
    double squares = 0;
    for (int e = 0; e < 2 * graph.edgeCount(); e++) {
      weight += graph.weight(e);
      squares += graph.weight(e) * graph.weight(e);
    }
    return new Dispersion(graph.shape().cells(), weight / 2, squares / 2);
  }

  /** Returns the dispersion around the density of the whole matrix. */
  double ofOneBand() {
    return within(new long[] {cells}, new double[] {weight});
  }

  /**
   * Returns the dispersion of each cell around its own band's density, for bands with these numbers
   * of pairs and these weights.
   */
  double within(long[] pairs, double[] weights) {
    double error = squares;
    for (int band = 0; band < pairs.length; band++) {
      error -= weights[band] / (double) pairs[band] * weights[band];
    }
    return Math.max(error, LEAST_ERROR_SHARE * squares) / weight;
  }
}
