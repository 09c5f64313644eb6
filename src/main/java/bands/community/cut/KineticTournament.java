package bands.community.cut;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Keeps a list of straight lines, and finds the highest one at a given x. Between two such queries,
 * lines may be appended, and all lines up to a given one may be raised. The x must never fall, and
 * each line must be at least as steep as the one before it.
 *
 * <p>The lines are the leaves of a binary tree. Each inner node is a match between the winners of
 * its two children, and remembers up to which x no result at or below it changes. Only the matches
 * that have expired, and those above a changed line, are played again. An operation takes O(log²
 * lines), amortised.
 *
 * <p>In this class a node is one of the tree, not of a graph. The root is node 1, and the children
 * of node i are 2i and 2i + 1.
 */
final class KineticTournament {
  /**
   * A line has a slope of 8 bytes, and up to four nodes of the tree, since the number of leaves is
   * rounded up to a power of two. Each node has an int and three doubles, which take 28 bytes.
   */
  static final int BYTES_PER_LINE = 4 * 28 + 8;

  /** This expiry lies before every x, so it forces a match to be played again. */
  private static final double CHANGED = Double.NEGATIVE_INFINITY;

  private final int leaves;
  private final double[] slopes;

  /** For each node, the highest line among its leaves. */
  private final int[] winners;

  /**
   * For each node, its winner's height at x = 0. That includes only the raises that end at one of
   * the node's own leaves; the matches further up add the others.
   */
  private final double[] heights;

  /** For each node, the sum of the raises that end at one of its leaves. */
  private final double[] raises;

  /** For each node, the x up to which all results at and below it hold. */
  private final double[] expiries;

  private int size;

  KineticTournament(int capacity) {
    leaves = HashCommon.nextPowerOfTwo(Math.max(1, capacity));
    slopes = new double[Math.max(1, capacity)];
    winners = new int[2 * leaves];
    heights = new double[2 * leaves];
    raises = new double[2 * leaves];
    expiries = new double[2 * leaves];
    Arrays.fill(heights, Double.NEGATIVE_INFINITY);
    Arrays.fill(expiries, Double.POSITIVE_INFINITY);
  }

  /** Appends a line, given by its height at x = 0 and its slope. */
  void add(double height, double slope) {
    slopes[size] = slope;
    winners[leaves + size] = size;
    heights[leaves + size] = height;
    markChanged(size++);
  }

  /** Raises all lines from the first up to and including the given one. */
  void raiseUpTo(int line, double amount) {
    heights[leaves + line] += amount;
    raises[leaves + line] += amount;
    markChanged(line);
  }

  /** Gives the height of the highest line at x. */
  double highest(double x) {
    replay(1, x);
    return heights[1] + slopes[winners[1]] * x;
  }

  /** Gives the line that the last call of {@link #highest} found. */
  int winner() {
    return winners[1];
  }

  private void markChanged(int line) {
    for (int node = (leaves + line) / 2; node > 0 && expiries[node] != CHANGED; node /= 2) {
      expiries[node] = CHANGED;
    }
  }

  private void replay(int node, double x) {
    if (expiries[node] >= x) {
      return;
    }
    int left = 2 * node;
    int right = left + 1;
    replay(left, x);
    replay(right, x);
    // A raise that ends in the right half covers all lines of the left half.
    double leftHeight = heights[left] + raises[right];
    double slopeGap = slopes[winners[right]] - slopes[winners[left]];
    double lead = leftHeight - heights[right];
    boolean leftWins = heights[right] == Double.NEGATIVE_INFINITY || lead >= slopeGap * x;
    double overtakenAt = leftWins && slopeGap > 0 ? lead / slopeGap : Double.POSITIVE_INFINITY;
    winners[node] = winners[leftWins ? left : right];
    heights[node] = leftWins ? leftHeight : heights[right];
    raises[node] = raises[left] + raises[right];
    expiries[node] = Math.min(overtakenAt, Math.min(expiries[left], expiries[right]));
  }
}
