package bands.graph;

/**
 * Says how the weights of all arcs between two nodes, in either direction, become the weight of one
 * edge.
 */
public enum Aggregation {
  SUM,
  MAX,
  MIN,
  /** Counts the arcs whose weight is not 0. */
  COUNT;

  /** Gives the weight of an edge that has only this arc so far. */
  double first(double weight) {
    return this == COUNT ? Math.abs(Math.signum(weight)) : weight;
  }

  /** Gives the weight of an edge after one more arc is merged into it. */
  double merge(double merged, double weight) {
    return switch (this) {
      case SUM, COUNT -> merged + first(weight);
      case MAX -> Math.max(merged, weight);
      case MIN -> Math.min(merged, weight);
    };
  }
}
