package bands.discovery.refine.search;

import bands.discovery.refine.Prices;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Chooses where each single node goes in one round. A node tries two positions near its own, and
 * two near random neighbours.
 *
 * <p>It follows the Metropolis rule: a position that is no worse is always taken, and one that
 * loses some value is taken with the chance exp(-loss / temperature). An instance serves one thread
 * for one round.
 */
final class SingleNodeMoves {
  private static final int TRIES = Intervals.POSITIONS_AT_ONCE - 1;

  /** 2^64 over the golden ratio, whose multiples spread neighbouring numbers far apart. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private static final int BITS_OF_ONE = Float.floatToRawIntBits(1);

  /**
   * Evenly spaced quantiles of the exponential distribution. Accepting any loss up to the
   * temperature times a random entry is the Metropolis rule, without a logarithm for each try.
   */
  private static final float[] EXPONENTIAL = new float[1024];

  static {
    for (int i = 0; i < EXPONENTIAL.length; i++) {
      EXPONENTIAL[i] = (float) -Math.log((i + 0.5) / EXPONENTIAL.length);
    }
  }

  private final Shape shape;
  private final RenumberedGraph graph;
  private final Intervals intervals;
  private final Prices prices;
  // These hold the node's own position and then those that it tries, the value of each, and the
  // loss that is accepted for each at a temperature of 1.
  private final int[] positions = new int[Intervals.POSITIONS_AT_ONCE];
  private final double[] values = new double[Intervals.POSITIONS_AT_ONCE];
  private final float[] tolerances = new float[Intervals.POSITIONS_AT_ONCE];

  SingleNodeMoves(Shape shape, RenumberedGraph graph, Intervals intervals, Prices prices) {
    this.shape = shape;
    this.graph = graph;
    this.intervals = intervals;
    this.prices = prices;
  }

  /**
   * Returns the position to which the node at this position wants to go. Its random numbers depend
   * only on the seed and the position, so the threads do not change them.
   */
  int target(int position, double temperature, long seed) {
    long nodeSeed = seed + GOLDEN * position * Intervals.POSITIONS_AT_ONCE;
    int low = shape.sideStart(position);
    int high = shape.sideEnd(position);
    positions[0] = position;
    for (int i = 1; i <= TRIES; i++) {
      long random = HashCommon.murmurHash3(nodeSeed + GOLDEN * i);
      boolean jump = i > TRIES / 2;
      int origin = jump ? jumpOrigin(position, random) : position;
      int width = intervals.width(origin);
      int tried = origin + step(jump ? width / 2 : 2 * width, (int) random & 1023);
      positions[i] = tried >= low && tried < high ? tried : position;
      tolerances[i] = EXPONENTIAL[(int) (random >>> 10) & 1023];
    }
    intervals.value(graph, prices, positions, values);
    int chosen = 0;
    for (int i = 1; i <= TRIES; i++) {
      chosen = values[i] >= values[chosen] - temperature * tolerances[i] ? i : chosen;
    }
    return positions[chosen];
  }

  /**
   * Turns ten random bits into a step to the left or right. Its length is about log-uniform from 1
   * to the longest, because a float's bits rise with its logarithm.
   */
  private static int step(int longest, int tenBits) {
    int range = Float.floatToRawIntBits((float) longest) - BITS_OF_ONE;
    int length = (int) Float.intBitsToFloat(BITS_OF_ONE + (range >> 10) * tenBits);
    return length * (1 - 2 * (tenBits & 1));
  }

  /**
   * Returns the position of a random neighbour. In a two-mode matrix it returns that of a
   * neighbour's neighbour, which lies on the node's own side.
   */
  private int jumpOrigin(int position, long random) {
    int neighbour = neighbour(position, random);
    return shape.isTwoMode() ? neighbour(neighbour, random * GOLDEN) : neighbour;
  }

  private int neighbour(int position, long random) {
    int degree = graph.starts[position + 1] - graph.starts[position];
    return degree == 0
        ? position
        : graph.others[graph.starts[position] + (int) (((random >>> 32) * degree) >>> 32)];
  }
}
