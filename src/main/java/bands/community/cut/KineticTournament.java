package bands.community.cut;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Finds the highest of a row of lines at an x that never falls, while lines are added and prefixes
 * of the row are raised. Later lines must be at least as steep as earlier ones.
 *
 * <p>It is a kinetic tournament: each node of a binary tree keeps the winner among its leaves, and
 * the x at which a match below it will turn. Only those matches, and the ones above a change, are
 * played again. An operation takes O(log^2 lines), amortised.
 */
final class KineticTournament {
  /** The arrays below. The tree has up to four nodes for each line. */
  static final int BYTES_PER_LINE = 4 * 28 + 8;

  private static final double CHANGED = Double.NEGATIVE_INFINITY;

  private final int leaves;
  private final double[] slopes;
  // For each node of the tree: the winning line; its height at 0, counting only the raises that end
  // under this node; the sum of those raises; and the x up to which the winner holds.
  private final int[] winners;
  private final double[] heights;
  private final double[] raises;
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

  void add(double height, double slope) {
    slopes[size] = slope;
    winners[leaves + size] = size;
    heights[leaves + size] = height;
    markChanged(size++);
  }

  /** Raises the lines from the first to this one. */
  void raiseUpTo(int line, double amount) {
    heights[leaves + line] += amount;
    raises[leaves + line] += amount;
    markChanged(line);
  }

  /** The height of the highest line at x. */
  double highest(double x) {
    replay(1, x);
    return heights[1] + slopes[winners[1]] * x;
  }

  /** The line that was last found to be the highest. */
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
    double leftHeight = heights[left] + raises[right];
    double steeper = slopes[winners[right]] - slopes[winners[left]];
    double lead = leftHeight - heights[right];
    boolean leftWins = heights[right] == Double.NEGATIVE_INFINITY || lead >= steeper * x;
    double turn = leftWins && steeper > 0 ? lead / steeper : Double.POSITIVE_INFINITY;
    winners[node] = winners[leftWins ? left : right];
    heights[node] = leftWins ? leftHeight : heights[right];
    raises[node] = raises[left] + raises[right];
    expiries[node] = Math.min(turn, Math.min(expiries[left], expiries[right]));
  }
}
