package bands.discovery.border;

import java.util.BitSet;
import java.util.List;

/**
 * The borders of an ordered matrix as a chain of blocks, the densest first. A block lies between
 * two borders and may still hide more. All weights are positive.
 */
public interface Borders {
  /** The cells between two known borders. */
  interface Block {
    long area();

    double weight();

    /** Whether the block is known to be one segment. */
    boolean isSegment();

    /** No segment in the block is denser than this. */
    double highestDensity();

    /** No segment in the block is sparser than this. */
    double lowestDensity();
  }

  List<? extends Block> blocks();

  /** Splits each of the chosen blocks at a border, or learns that it is a segment. */
  void split(BitSet chosen);

  /** The corners that hold the first so many blocks, for rising counts short of all blocks. */
  int[][] corners(int[] blockCounts);

  /** False if the method stopped at its iteration cap. */
  boolean didConverge();

  /** A hint that the best cuts lie near these densities. It saves time and changes no optimum. */
  default void expectCutsNear(double[] densities) {}
}
