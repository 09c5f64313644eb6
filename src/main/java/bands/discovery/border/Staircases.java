package bands.discovery.border;

import java.util.Arrays;

/**
 * Corners as staircases: {@code reach[i]} is the last position that row i holds. It is at least i
 * and never falls.
 */
public final class Staircases {
  private Staircases() {}

  /** Raises rows as little as needed for the reach never to fall. */
  public static void close(int[] reach) {
    int highest = 0;
    for (int row = 0; row < reach.length; row++) {
      highest = Math.max(highest, reach[row]);
      reach[row] = highest;
    }
  }

  /** The corner that holds every cell. */
  public static int[] full(int size) {
    int[] reach = new int[size];
    Arrays.fill(reach, size - 1);
    return reach;
  }

  /** The first row that reaches the position: where its interval starts in the lower triangle. */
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
   * The {@link #start} of a position, in amortised O(1) for a walk along the order.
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

  /** The first of the nested corners to hold the cell, or their number if none does. */
  public static int band(int[][] corners, int row, int column) {
    int band = 0;
    while (band < corners.length && corners[band][row] < column) {
      band++;
    }
    return band;
  }
}
