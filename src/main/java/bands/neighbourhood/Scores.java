package bands.neighbourhood;

/** Makes scores comparable, whatever the order in which their sums were taken. */
public final class Scores {
  // A score keeps 32 of its 53 significant bits.
  private static final long LOW_BITS = (1L << 21) - 1;

  private Scores() {}

  /**
   * Drops the last bits of a score, in which its rounding errors lie. Those depend on the order of
   * the nodes' ids, and would break ties between nodes that are equally good.
   */
  public static double rounded(double score) {
    return Double.longBitsToDouble((Double.doubleToLongBits(score) + LOW_BITS / 2) & ~LOW_BITS);
  }
}
