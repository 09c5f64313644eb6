package bands.plot;

/**
 * A range of positions in bins of nearly equal width.
 *
 * @param to the last position of the range
 */
public record Axis(int from, int to, int bins) {
  /** With a bin for each position, if there are at most so many. */
  public static Axis of(int from, int to, int mostBins) {
    return new Axis(from, to, Math.min(mostBins, to - from + 1));
  }

  int length() {
    return to - from + 1;
  }

  boolean holds(int position) {
    return position >= from && position <= to;
  }

  public boolean isBinned() {
    return bins < length();
  }

  /** Below 0 or beyond the last bin for a position outside the range. */
  public int bin(int position) {
    return (int) Math.floorDiv((long) (position - from) * bins, length());
  }

  int middle(int bin) {
    return from + (int) ((2L * bin + 1) * length() / (2L * bins));
  }
}
