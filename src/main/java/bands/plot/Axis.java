package bands.plot;

/**
 * A stretch of positions, divided into bins of nearly equal width. A bin holds consecutive
 * positions that a picture shows as one row or one column.
 *
 * @param from the first position
 * @param to the last position, which is included
 * @param bins the number of bins
 */
public record Axis(int from, int to, int bins) {
  /**
   * Makes an axis with a bin for each position, or with {@code mostBins} bins if the positions are
   * more.
   */
  public static Axis of(int from, int to, int mostBins) {
    return new Axis(from, to, Math.min(mostBins, to - from + 1));
  }

  /** The number of positions. */
  int length() {
    return to - from + 1;
  }

  boolean holds(int position) {
    return position >= from && position <= to;
  }

  /** Whether any bin holds more than one position. */
  public boolean isBinned() {
    return bins < length();
  }

  /**
   * The bin of a position. For a position outside the stretch, it is negative or beyond the last
   * bin.
   */
  public int bin(int position) {
    return (int) Math.floorDiv((long) (position - from) * bins, length());
  }

  /** The position in the middle of a bin. */
  int middle(int bin) {
    return from + (int) ((2L * bin + 1) * length() / (2L * bins));
  }
}
