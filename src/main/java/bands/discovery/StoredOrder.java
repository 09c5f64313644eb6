package bands.discovery;

import bands.graph.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What a stored result says about the nodes of a graph that may have changed since. An {@link
 * Update} starts from it.
 *
 * @param positions each node's position in that result, or {@link #NONE}. Positions may have gaps,
 *     where nodes were deleted.
 * @param ends for each band but the last, where each node's interval ended in that result. The
 *     entries of nodes without a position are ignored.
 * @param hasNewEdges whether edges are known to have been added since; false if that is not known
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredOrder(int[] positions, int[][] ends, boolean hasNewEdges) {
  /** The position of a node that the stored result does not have. */
  public static final int NONE = -1;

  public StoredOrder(int[] positions, int[][] ends) {
    this(positions, ends, false);
  }

  public int bandCount() {
    return ends.length + 1;
  }

  /** Returns the number of nodes that have no position yet. */
  public int addedNodes() {
    return added().cardinality();
  }

  BitSet added() {
    BitSet added = new BitSet();
    IntStream.range(0, positions.length).filter(node -> positions[node] < 0).forEach(added::set);
    return added;
  }

  /**
   * Rebuilds the stored bands. The added nodes come last, and all their pairs lie in the outermost
   * band.
   */
  Banding banding(Shape shape) {
    if (positions.length != shape.size()
        || Arrays.stream(ends).anyMatch(band -> band.length != shape.size())) {
      throw new IllegalArgumentException(
          "The stored order must have entries for each of the " + shape.size() + " nodes.");
    }
    int last = Math.min(Arrays.stream(positions).max().orElse(0), Integer.MAX_VALUE - 1);
    int[] filled = Arrays.stream(positions).map(p -> p < 0 ? last + 1 : p).toArray();
    int[][] nested = new int[ends.length][positions.length];
    for (int band = 0; band < ends.length; band++) {
      for (int node = 0; node < positions.length; node++) {
        // Someone may have edited the stored values, but the corners must still be nested.
        int inner = band == 0 ? NONE : nested[band - 1][node];
        nested[band][node] =
            positions[node] < 0 ? NONE : Math.max(inner, Math.min(last, ends[band][node]));
      }
    }
    return Banding.restore(shape, filled, nested);
  }
}
