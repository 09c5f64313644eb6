package bands.affinity;

import bands.discovery.Place;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A node's ties, by rising key of the other end. All weights are positive. */
public final class Neighbourhood {
  /** A node with more neighbours than this is a hub. */
  public static final int HUB = 1_000;

  private final Place place;
  private final int[] keys;
  private final double outShare;
  // Both are null if every weight is 1. A sum is that of the ties before the index.
  private final double @Nullable [] weights;
  private final double @Nullable [] sums;

  /**
   * Takes the ties in any order, and keeps the arrays.
   *
   * @param outShare the share of the relationships behind them that start at this node
   */
  public Neighbourhood(Place place, int[] keys, double @Nullable [] weights, double outShare) {
    this.outShare = outShare;
    this.place = place;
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
    for (int tie = 0; tie < keys.length; tie++) {
      if (weights[tie] < 0) {
        throw new IllegalArgumentException(
            "A pair has weight "
                + weights[tie]
                + ", but the affinity needs weights from 0 up. Leave out the negative weights, or"
                + " relationshipWeightProperty.");
      }
      sums[tie + 1] = sums[tie] + weights[tie];
    }
  }

  /** The bytes of one neighbourhood, with its place. */
  public static long bytes(int bands, long ties, boolean weighted) {
    return 200 + 8L * bands + ties * (weighted ? 20 : 4);
  }

  public Place place() {
    return place;
  }

  public int degree() {
    return keys.length;
  }

  int key(int tie) {
    return keys[tie];
  }

  double weight(int tie) {
    return weights == null ? 1 : weights[tie];
  }

  double total() {
    return sum(0, keys.length);
  }

  public boolean isHub() {
    return keys.length > HUB;
  }

  double outShare() {
    return outShare;
  }

  /** Gets a node that two neighbourhoods share, with the product of their weights to it. */
  @FunctionalInterface
  interface Shared {
    void accept(int key, double product);
  }

  /** Takes O(the smaller degree) steps, each logarithmic if the other degree is far larger. */
  void forEachShared(Neighbourhood other, Shared action) {
    if (other.keys.length < keys.length) {
      other.forEachShared(this, action);
      return;
    }
    boolean searching = other.keys.length > 8L * keys.length;
    for (int tie = 0, at = 0; tie < keys.length; tie++) {
      at = searching ? other.from(keys[tie]) : at;
      while (at < other.keys.length && other.keys[at] < keys[tie]) {
        at++;
      }
      if (at < other.keys.length && other.keys[at] == keys[tie]) {
        action.accept(keys[tie], weight(tie) * other.weight(at));
      }
    }
  }

  /** The first tie whose key is at least this one. */
  int from(int key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? found : -found - 1;
  }

  /** The weight of the tie to a node; 0 if there is none. */
  double weightTo(int key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? weight(found) : 0;
  }

  /** The weight of the ties to the positions from first to last. */
  double weightWithin(int first, int last) {
    int side = keys.length > 0 && keys[0] >= Place.COLUMN ? Place.COLUMN : 0;
    return last < first ? 0 : sum(from(side + first), from(side + last + 1));
  }

  private double sum(int from, int to) {
    return sums == null ? to - from : sums[to] - sums[from];
  }
}
