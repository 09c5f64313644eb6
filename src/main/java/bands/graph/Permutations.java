package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/** Orders as arrays: an order holds the node at each position, its inverse each node's position. */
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

  /** The indexes by rising key; equal keys by rising index. */
  public static int[] sortedBy(double[] keys) {
    int[] order = identity(keys.length);
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
