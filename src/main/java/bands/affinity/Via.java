package bands.affinity;

/** Collects the parts of a score by the source's neighbour through which they arrive. */
@FunctionalInterface
interface Via {
  /** This discards the parts, for a score whose reasons nobody wants. */
  Via NONE = (neighbour, part) -> {};

  void add(int neighbour, double part);

  default Via times(double factor) {
    return this == NONE ? NONE : (neighbour, part) -> add(neighbour, factor * part);
  }
}
