package bands.discovery.count;

import bands.graph.Graph;

/**
 * The variance of a cell's weight over its mean. It is 1 for counts of independent events, and it
 * grows with the unit of the weights. A Poisson score divided by it therefore has no unit.
 *
 * @param weight the sum of the weights, which must be positive
 * @param squares the sum of their squares
 */
record Dispersion(long cells, double weight, double squares) {
  // A perfect fit would otherwise make rounding errors look like evidence.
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

  double ofOneBand() {
    return within(new long[] {cells}, new double[] {weight});
  }

  /** Around the densities of bands with these numbers of cells and weights. */
  double within(long[] pairs, double[] weights) {
    double error = squares;
    for (int band = 0; band < pairs.length; band++) {
      error -= weights[band] / (double) pairs[band] * weights[band];
    }
    return Math.max(error, LEAST_ERROR_SHARE * squares) / weight;
  }
}
