package bands.discovery;

import bands.graph.Shape;
import java.util.stream.IntStream;

/**
 * Where a node stands in a result: its position, and for each band b its interval, which is the
 * stretch of positions that it shares bands 0 to b with. This is what a result stores on the node.
 *
 * @param key the position, plus {@link #COLUMN} for a column of a two-mode result
 * @param starts for each band b, the first position of the node's interval for bands 0 to b
 * @param ends the last positions of those intervals
 */
@SuppressWarnings("ArrayRecordComponent")
public record Place(int key, boolean twoMode, int[] starts, int[] ends) {
  /**
   * This is added to a column's position to give its key. It is above every position, so a row and
   * a column never share a key.
   */
  public static final int COLUMN = 1 << 30;

  public static int key(int position, boolean isColumn) {
    return position + (isColumn ? COLUMN : 0);
  }

  /**
   * A stand-in for the place of a node that is newer than the result. Its position is beyond all
   * others.
   */
  public static Place ofNewNode(boolean twoMode, boolean isColumn) {
    return new Place(key(COLUMN - 1, isColumn), twoMode, new int[] {0}, new int[] {0});
  }

  /** Whether the key is that of {@link #ofNewNode}. */
  public static boolean isNew(int key) {
    return key % COLUMN == COLUMN - 1;
  }

  /** The place of a node in a banding whose positions have no gaps. */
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
   * How many positions the result gave to the nodes that this one can form a pair with: all
   * positions, or in a two-mode result those of the other side.
   */
  public int partners() {
    return ends[ends.length - 1] + 1;
  }

  /** Whether the two nodes form a pair: any two, or in a two-mode result a row and a column. */
  public boolean pairsWith(int otherKey) {
    return isPair(twoMode, key, otherKey);
  }

  /** Whether two keys form a pair: any two that differ, or in two modes a row and a column. */
  public static boolean isPair(boolean twoMode, int key, int otherKey) {
    return twoMode ? (key >= COLUMN) != (otherKey >= COLUMN) : key != otherKey;
  }

  /** The band of the pair that this node forms with another. */
  public int band(int otherKey) {
    int position = otherKey % COLUMN;
    int band = 0;
    while (band < ends.length - 1 && (position < starts[band] || position > ends[band])) {
      band++;
    }
    return band;
  }

  /**
   * How many other nodes share one of the bands from 0 to the given one with this node. It is 0 for
   * band -1.
   */
  public int within(int band) {
    return band < 0 ? 0 : Math.max(0, ends[band] - starts[band] + (twoMode ? 1 : 0));
  }
}
