package bands.around;

import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * What is asked about the surroundings of some sources.
 *
 * @param ringCount the most rings
 * @param topK the number of members wanted, from beyond the last ring if need be; empty for the
 *     members of the rings
 * @param isTarget tells by its key whether a node may be listed. It changes no ring or score.
 * @param maxArcs how many arcs may be read, beside those of the sources
 */
public record RingQuery(int ringCount, OptionalInt topK, IntPredicate isTarget, int maxArcs) {
  public static final int DEFAULT_RING_COUNT = 3;

  /**
   * The default for {@link #maxArcs}. On the graphs with known groups, twice as much finds the
   * groups hardly better, and half as much finds the rings worse.
   */
  public static final int DEFAULT_MAX_ARCS = 50_000;
}
