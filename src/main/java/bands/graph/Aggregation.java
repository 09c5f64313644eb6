package bands.graph;

/** How the weights of parallel and opposite edges become the weight of their pair. */
public enum Aggregation {
  SUM,
  MAX,
  MIN,
  /** The number of edges whose weight is not 0. */
  COUNT;

  double first(double weight) {
    return this == COUNT ? Math.abs(Math.signum(weight)) : weight;
  }

  double merge(double merged, double weight) {
    return switch (this) {
      case SUM, COUNT -> merged + first(weight);
      case MAX -> Math.max(merged, weight);
      case MIN -> Math.min(merged, weight);
    };
  }
}
