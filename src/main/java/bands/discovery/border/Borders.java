package bands.discovery.border;

import java.util.BitSet;
import java.util.List;

/**
 * The borders of an ordered matrix, as far as they are known. They cut the matrix into a sequence
 * of blocks, from the densest at the diagonal outwards. A block may hide further borders, which
 * {@link #split} finds on demand; a block without any is a segment. All weights must be positive.
 */
public interface Borders {
  /** The cells between two known borders. */
  interface Block {
    long area();

    double weight();

    /** Returns whether the block is known to hide no border. */
    boolean isSegment();

    /** Returns an upper bound on the density of the segments in the block. */
    double highestDensity();

    /** Returns a lower bound on the density of the segments in the block. */
    double lowestDensity();
  }

  /** Returns the blocks that are known so far, the densest first. */
  List<? extends Block> blocks();

  /** Splits each block whose index is chosen at a border, or learns that it is a segment. */
  void split(BitSet chosen);

  /**
   * Returns, for each count, the corner that holds so many of the first blocks. The counts must
   * rise, and be less than the number of blocks.
   */
  int[][] corners(int[] blockCounts);

  /** Returns false if the method stopped at its limit of iterations. */
  boolean didConverge();

  /**
   * Takes a hint that the best cuts lie near these densities. It saves time, and does not change
   * which cuts are best.
   */
  default void expectCutsNear(double[] densities) {}
}
