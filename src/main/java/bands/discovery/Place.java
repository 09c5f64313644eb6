package bands.discovery;

import bands.graph.Shape;
import java.util.stream.IntStream;

/**
 * Where a node stands in a result, as it is stored on the node.
 *
 * @param key the position; for a column of a two-mode result, {@link #COLUMN} more
 * @param starts where bands 0 to b start, for each band b
 */
@SuppressWarnings("ArrayRecordComponent")
public record Place(int key, boolean twoMode, int[] starts, int[] ends) {
  /** Above every position, so that keys are unique in a two-mode result too. */
  public static final int COLUMN = 1 << 30;

  public static int key(int position, boolean isColumn) {
    return position + (isColumn ? COLUMN : 0);
  }

  /** Stands in for the place of a node that has none yet. Its position is beyond all others. */
  public static Place ofNewNode(boolean twoMode, boolean isColumn) {
    return new Place(key(COLUMN - 1, isColumn), twoMode, new int[] {0}, new int[] {0});
  }

  public static boolean isNew(int key) {
    return key % COLUMN == COLUMN - 1;
  }

  /** The place of a node in a banding that has all of its nodes. */
  public static Place of(Banding banding, int node) {
    Shape shape = banding.shape();
    return new Place(
        key(banding.position(node), shape.isTwoMode() && node >= shape.rows()),
        shape.isTwoMode(),
        IntStream.range(0, banding.bandCount()).map(band -> banding.start(node, band)).toArray(),
        IntStream.range(0, banding.bandCount()).map(band -> banding.end(node, band)).toArray());
  }

  public int position() {
    return key % COLUMN;
  }

  public int bandCount() {
    return ends.length;
  }

  public boolean isColumn() {
    return key >= COLUMN;
  }

  /**
   * The positions that the result gave to this node's partners: all, or those of the other side.
   */
  public int partners() {
    return ends[ends.length - 1] + 1;
  }

  /** Whether the two nodes form a pair: any two, or in a two-mode result a row and a column. */
  public boolean pairsWith(int otherKey) {
    return twoMode ? (key >= COLUMN) != (otherKey >= COLUMN) : key != otherKey;
  }

  /** The band of this node with another. */
  public int band(int otherKey) {
    int position = otherKey % COLUMN;
    int band = 0;
    while (band < ends.length - 1 && (position < starts[band] || position > ends[band])) {
      band++;
    }
    return band;
  }

  /** The other nodes in bands 0 to this one; 0 for band -1. */
  public int within(int band) {
    return band < 0 ? 0 : Math.max(0, ends[band] - starts[band] + (twoMode ? 1 : 0));
  }
}
