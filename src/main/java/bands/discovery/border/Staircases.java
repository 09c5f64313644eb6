package bands.discovery.border;

import java.util.Arrays;

/**
 * Operations on corners. A corner is held as an array of ints, usually called {@code reach}: {@code
 * reach[i]} is the last position that row i holds. It is at least i, and never falls from one row
 * to the next, which gives the corner the shape of a staircase. Nested corners are listed from the
 * innermost outwards.
 */
public final class Staircases {
  private Staircases() {}

  /**
   * Turns the array into a corner, by raising its rows as little as is needed for the reach never
   * to fall.
   */
  public static void close(int[] reach) {
    int highest = 0;
    for (int row = 0; row < reach.length; row++) {
      highest = Math.max(highest, reach[row]);
      reach[row] = highest;
    }
  }

  /** Returns the corner that holds every cell. */
  public static int[] full(int size) {
    int[] reach = new int[size];
    Arrays.fill(reach, size - 1);
    return reach;
  }

  /**
   * Returns the first row that reaches the position. That is where the position's interval starts,
   * just as its own reach is where the interval ends.
   */
  public static int start(int[] reach, int position) {
    int low = 0;
    int high = position;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (reach[middle] >= position) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Returns the {@link #start} of a position by walking on from an earlier answer. Along the whole
   * order, that takes O(1) for each position.
   *
   * @param earlier the start of any position up to this one
   */
  public static int nextStart(int[] reach, int position, int earlier) {
    int first = earlier;
    while (reach[first] < position) {
      first++;
    }
    return first;
  }

  /**
   * Returns the band of a cell: the index of the first of the nested corners that holds it, or
   * their number if none does.
   */
  public static int band(int[][] corners, int row, int column) {
    int band = 0;
    while (band < corners.length && corners[band][row] < column) {
      band++;
    }
    return band;
  }
}
