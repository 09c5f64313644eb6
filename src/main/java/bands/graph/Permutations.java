package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * Makes and inverts orders. An order is an array of the node at each position, and its inverse is
 * an array of each node's position.
 */
public final class Permutations {
  private Permutations() {}

  public static int[] identity(int size) {
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    return order;
  }

  public static int[] inverse(int[] order) {
    int[] positions = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    return positions;
  }

  /** Sorts the indexes of the keys by rising key. Indexes with equal keys keep their order. */
  public static int[] sortedBy(double[] keys) {
    int[] order = identity(keys.length);
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
