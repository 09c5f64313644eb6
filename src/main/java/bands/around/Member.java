package bands.around;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A node in the answer.
 *
 * @param ring from 0, the innermost. Beyond the last ring it is the number of rings asked for.
 * @param score its closeness to the sources; 0 if the walk has not reached it
 * @param connected whether it has an edge to a source
 * @param via the neighbours from which it gains most, the best first
 */
public record Member(int key, int ring, double score, boolean connected, IntList via) {
  /** The bytes of one member, with its list and its entry in the answer. */
  static final int BYTES = 112;
}
