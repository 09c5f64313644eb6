package bands.affinity;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A pair with its affinity.
 *
 * @param source the key of one end
 * @param target the key of the other
 * @param band null if the source has no place yet
 * @param via keys of the source's neighbours that bring the most of the score; empty unless asked
 *     for
 */
public record Scored(
    int source,
    int target,
    double score,
    @Nullable Integer band,
    int commonNeighbours,
    IntList via) {
  /** The bytes of one scored pair, with its slot in a list. */
  static final int BYTES = 104;
}
