package bands.neighbourhood;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One node's edges, sorted by the key of their other end. An edge is known by its index in that
 * order. All weights are positive.
 */
public final class Neighbourhood {
  /**
   * A node with more neighbours than this is a hub. Reading so many relationships takes about a
   * millisecond.
   */
  public static final int HUB = 1_000;

  // This covers the object, the headers of its arrays, and its entry in a map.
  private static final int OBJECT_BYTES = 200;
  // From this ratio of two degrees on, a binary search beats stepping through the longer list.
  private static final long SEARCH_RATIO = 8;

  private final int centre;
  private final int[] keys;
  private final double outShare;
  // Both are null if every weight is 1. sums[i] is the total weight of the edges before edge i.
  private final double @Nullable [] weights;
  private final double @Nullable [] sums;

  /**
   * Takes the edges in any order. It keeps the arrays, and sorts them in place.
   *
   * @param centre the key of the node whose edges these are
   * @param weights null if every weight is 1
   * @param outShare the share of the node's arcs that start at it
   */
  public Neighbourhood(int centre, int[] keys, double @Nullable [] weights, double outShare) {
    this.outShare = outShare;
    this.centre = centre;
    this.keys = keys;
    this.weights = weights;
    if (weights == null) {
      Arrays.sort(keys);
      sums = null;
      return;
    }
    it.unimi.dsi.fastutil.Arrays.quickSort(
        0,
        keys.length,
        (first, second) -> Integer.compare(keys[first], keys[second]),
        (first, second) -> {
          IntArrays.swap(keys, first, second);
          DoubleArrays.swap(weights, first, second);
        });
    sums = new double[keys.length + 1];
    for (int edge = 0; edge < keys.length; edge++) {
      if (weights[edge] < 0) {
        throw new IllegalArgumentException(
            "A pair has weight "
                + weights[edge]
                + ", but this call needs weights from 0 up. Leave out the negative weights, or"
                + " make the long call without relationshipWeightProperty.");
      }
      sums[edge + 1] = sums[edge] + weights[edge];
    }
  }

  /** The bytes of one neighbourhood. An edge has a key, and perhaps a weight and a running sum. */
  public static long bytes(long edges, boolean weighted) {
    return OBJECT_BYTES + edges * (Integer.BYTES + (weighted ? 2 * Double.BYTES : 0));
  }

  public int centre() {
    return centre;
  }

  public int degree() {
    return keys.length;
  }

  public int key(int edge) {
    return keys[edge];
  }

  public double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** The total weight of the edges. */
  public double strength() {
    return sum(0, keys.length);
  }

  public boolean isHub() {
    return keys.length > HUB;
  }

  /** The share of the node's arcs that start at it. */
  public double outShare() {
    return outShare;
  }

  /** Gets a node that two neighbourhoods share, with the product of their weights to it. */
  @FunctionalInterface
  public interface Shared {
    void accept(int key, double product);
  }

  /**
   * Visits the common neighbours of two nodes. It takes O(the smaller degree) steps, each of them
   * logarithmic if the other degree is far larger.
   */
  public void forEachShared(Neighbourhood other, Shared action) {
    if (other.keys.length < keys.length) {
      other.forEachShared(this, action);
      return;
    }
    boolean searching = other.keys.length > SEARCH_RATIO * keys.length;
    for (int edge = 0, otherEdge = 0; edge < keys.length; edge++) {
      otherEdge = searching ? other.from(keys[edge]) : otherEdge;
      while (otherEdge < other.keys.length && other.keys[otherEdge] < keys[edge]) {
        otherEdge++;
      }
      if (otherEdge < other.keys.length && other.keys[otherEdge] == keys[edge]) {
        action.accept(keys[edge], weight(edge) * other.weight(otherEdge));
      }
    }
  }

  /** The first edge whose key is at least this one; the degree if there is none. */
  public int from(int key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? found : -found - 1;
  }

  /** The weight of the edge to a node; 0 if there is none. */
  public double weightTo(int key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? weight(found) : 0;
  }

  /** The total weight of the edges to the keys from first to last. */
  public double weightWithin(int firstKey, int lastKey) {
    return lastKey < firstKey ? 0 : sum(from(firstKey), from(lastKey + 1));
  }

  private double sum(int from, int to) {
    return sums == null ? to - from : sums[to] - sums[from];
  }
}
