package bands.insight.affinity;

/**
 * A pair with its affinity.
 *
 * @param source the key of one end
 * @param target the key of the other
 */
public record Scored(int source, int target, double score, int band, int commonNeighbours) {
  /** The bytes of one, with its place in a list. */
  static final int BYTES = 48;
}
