package bands.discovery.refine.search;

import bands.discovery.border.Staircases;
import bands.discovery.refine.Prices;
import bands.graph.Exposure;
import java.util.Arrays;

/**
 * Holds every position's intervals, and values a node at other positions. A node that moves to a
 * position is taken to get that position's intervals, while all other nodes stay where they are.
 * Its value is then the reward for its edges into each interval, less the cost of the interval's
 * cells.
 *
 * <p>This is the innermost loop of the search. In an unweighted graph it counts the edges into
 * three intervals at once, by packing three numbers into the <i>lanes</i> of one long.
 */
final class Intervals {
  /**
   * The number of positions that are valued together: a node's own, and four that it tries. {@link
   * #addRewards} is written out for exactly this many.
   */
  static final int POSITIONS_AT_ONCE = 5;

  private final int cornerCount;

  /**
   * The number of lanes in a long. It is three, or two if the positions need more than 20 bits,
   * which they do from about a million nodes on.
   */
  private final int lanes;

  private final int laneBits;

  /** Has a 1 in each lane, so multiplying by it copies a number into all lanes. */
  private final long eachLane;

  /** Has the top bit of each lane set. */
  private final long laneTops;

  /**
   * For each position and corner, the first and the last position of the interval. Two spare
   * intervals at the end allow three to be read from any corner on.
   */
  private final int[] ends;

  /**
   * For each position, what the cells of its intervals cost. It is used only if all nodes have the
   * same width, since the cost otherwise depends on the node.
   */
  private final double[] costs;

  Intervals(int size, int cornerCount) {
    this(size, cornerCount, size < 1 << 20 ? 3 : 2);
  }

  Intervals(int size, int cornerCount, int lanes) {
    this.lanes = lanes;
    this.cornerCount = cornerCount;
    laneBits = (Long.SIZE - 1) / lanes;
    eachLane = 1 | (1L << laneBits) | (lanes == 3 ? 1L << (2 * laneBits) : 0);
    laneTops = eachLane << (laneBits - 1);
    ends = new int[2 * (size * cornerCount + 2)];
    costs = new double[size];
  }

  /**
   * Copies the intervals from the corners, for the positions from {@code from} up to but not
   * including {@code to}.
   */
  void load(int[][] corners, Prices prices, int from, int to) {
    Arrays.fill(costs, from, to, 0);
    for (int corner = 0; corner < cornerCount && from < to; corner++) {
      int[] reach = corners[corner];
      int first = Staircases.start(reach, from);
      for (int position = from; position < to; position++) {
        first = Staircases.nextStart(reach, position, first);
        ends[index(position, corner)] = first;
        ends[index(position, corner) + 1] = reach[position];
        costs[position] += prices.costs()[corner] * (reach[position] - first);
      }
    }
  }

  private int index(int position, int corner) {
    return 2 * (position * cornerCount + corner);
  }

  /**
   * Returns about the length of a position's outermost interval, which sets the scale of the steps
   * that a node tries there. It is at least 2.
   */
  int width(int position) {
    int index = index(position, cornerCount - 1);
    return ends[index + 1] - ends[index] + 2;
  }

  /**
   * Writes to {@code values} what the node at {@code positions[0]} would score at each of the
   * positions, apart from a constant.
   */
  void value(RenumberedGraph graph, Prices prices, int[] positions, double[] values) {
    for (int i = 0; i < POSITIONS_AT_ONCE; i++) {
      values[i] =
          graph.exposure.isUniform()
              ? -costs[positions[i]]
              : -cost(graph.exposure, prices, positions[0], positions[i]);
    }
    if (graph.weights == null) {
      for (int corner = 0; corner < cornerCount; corner += lanes) {
        addRewards(graph, prices.rewards(), corner, positions, values);
      }
      return;
    }
    int from = graph.starts[positions[0]];
    int to = graph.starts[positions[0] + 1];
    for (int i = 0; i < POSITIONS_AT_ONCE; i++) {
      for (int corner = 0; corner < cornerCount; corner++) {
        int index = index(positions[i], corner);
        values[i] +=
            prices.rewards()[corner] * graph.weightWithin(from, to, ends[index], ends[index + 1]);
      }
    }
  }

  /**
   * Returns what the cells of the node at a position would cost if it had the target's intervals.
   * Its own width does not count, since it forms no pair with itself.
   */
  private double cost(Exposure exposure, Prices prices, int position, int target) {
    int own = exposure.width(position);
    double cost = 0;
    for (int corner = 0; corner < cornerCount; corner++) {
      int first = ends[index(target, corner)];
      int last = ends[index(target, corner) + 1];
      // Without a branch: first <= position && position <= last ? 1 : 0.
      int inside = ~((position - first) | (last - position)) >>> 31;
      cost +=
          prices.costs()[corner]
              * ((double) own * (exposure.between(first - 1, last) - inside * own));
    }
    return cost;
  }

  /**
   * Adds the rewards of up to three corners at all five positions, in one pass over the node's
   * edges. Most nodes have few edges, so one loop is far faster than fifteen.
   */
  private void addRewards(
      RenumberedGraph graph, double[] rewards, int corner, int[] positions, double[] values) {
    long firsts0 = laneTops - packed(index(positions[0], corner));
    long firsts1 = laneTops - packed(index(positions[1], corner));
    long firsts2 = laneTops - packed(index(positions[2], corner));
    long firsts3 = laneTops - packed(index(positions[3], corner));
    long firsts4 = laneTops - packed(index(positions[4], corner));
    long lasts0 = laneTops + packed(index(positions[0], corner) + 1);
    long lasts1 = laneTops + packed(index(positions[1], corner) + 1);
    long lasts2 = laneTops + packed(index(positions[2], corner) + 1);
    long lasts3 = laneTops + packed(index(positions[3], corner) + 1);
    long lasts4 = laneTops + packed(index(positions[4], corner) + 1);
    long counts0 = 0;
    long counts1 = 0;
    long counts2 = 0;
    long counts3 = 0;
    long counts4 = 0;
    int[] others = graph.others;
    for (int e = graph.starts[positions[0]], end = graph.starts[positions[0] + 1]; e < end; e++) {
      long other = others[e] * eachLane;
      counts0 += inside(firsts0, lasts0, other);
      counts1 += inside(firsts1, lasts1, other);
      counts2 += inside(firsts2, lasts2, other);
      counts3 += inside(firsts3, lasts3, other);
      counts4 += inside(firsts4, lasts4, other);
    }
    double low = rewards[corner];
    double middle = corner + 1 < cornerCount ? rewards[corner + 1] : 0;
    double high = corner + 2 < cornerCount ? rewards[corner + 2] : 0;
    values[0] += reward(counts0, low, middle, high);
    values[1] += reward(counts1, low, middle, high);
    values[2] += reward(counts2, low, middle, high);
    values[3] += reward(counts3, low, middle, high);
    values[4] += reward(counts4, low, middle, high);
  }

  /** Packs the same end of consecutive intervals into a long, one in each lane. */
  private long packed(int index) {
    long third = lanes == 3 ? ends[index + 4] : 0;
    return ends[index] | ((long) ends[index + 2] << laneBits) | (third << (2 * laneBits));
  }

  /**
   * Returns a 1 in each lane whose interval holds the position. A lane's top bit survives the sum
   * only if the position is at least the first, and survives the difference only if it is at most
   * the last.
   */
  private long inside(long firsts, long lasts, long position) {
    return ((firsts + position) & (lasts - position) & laneTops) >>> (laneBits - 1);
  }

  /** Multiplies the count in each lane by that lane's reward, and returns the sum. */
  private double reward(long counts, double low, double middle, double high) {
    long mask = (1L << laneBits) - 1;
    return low * (int) (counts & mask)
        + middle * (int) ((counts >>> laneBits) & mask)
        + high * (int) (counts >>> (2 * laneBits));
  }
}
