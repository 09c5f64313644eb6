package bands.discovery.refine.search;

import bands.discovery.refine.Prices;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Chooses new positions for single nodes under the Metropolis rule. A node tries two places near
 * its own and two near its neighbours. One instance serves one thread for one round.
 */
final class SingleNodeMoves {
  private static final int TRIES = Intervals.PLACES - 1;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int ONE = Float.floatToRawIntBits(1);
  private static final float[] EXPONENTIAL = new float[1024];

  static {
    for (int i = 0; i < EXPONENTIAL.length; i++) {
      EXPONENTIAL[i] = (float) -Math.log((i + 0.5) / EXPONENTIAL.length);
    }
  }

  private final Shape shape;
  private final RenumberedGraph layout;
  private final Intervals intervals;
  private final Prices prices;
  // The node's own position, then those that it tries, with their values and the loss that each
  // may bring at a temperature of 1.
  private final int[] places = new int[Intervals.PLACES];
  private final double[] values = new double[Intervals.PLACES];
  private final float[] tolerances = new float[Intervals.PLACES];

  SingleNodeMoves(Shape shape, RenumberedGraph layout, Intervals intervals, Prices prices) {
    this.shape = shape;
    this.layout = layout;
    this.intervals = intervals;
    this.prices = prices;
  }

  /** Where the node at this position goes. Its random numbers depend on the seed and it alone. */
  int target(int position, double temperature, long seed) {
    long state = seed + GOLDEN * position * Intervals.PLACES;
    int low = shape.sideStart(position);
    int high = shape.sideEnd(position);
    places[0] = position;
    for (int i = 1; i <= TRIES; i++) {
      long random = HashCommon.murmurHash3(state + GOLDEN * i);
      boolean jump = i > TRIES / 2;
      int origin = jump ? acquaintance(position, random) : position;
      int width = intervals.width(origin);
      int place = origin + step(jump ? width / 2 : 2 * width, (int) random & 1023);
      places[i] = place >= low && place < high ? place : position;
      tolerances[i] = EXPONENTIAL[(int) (random >>> 10) & 1023];
    }
    intervals.value(layout, prices, places, values);
    int chosen = 0;
    for (int i = 1; i <= TRIES; i++) {
      chosen = values[i] >= values[chosen] - temperature * tolerances[i] ? i : chosen;
    }
    return places[chosen];
  }

  /** About log-uniform from 1 to the longest, since a float's bits rise with its logarithm. */
  private static int step(int longest, int tenBits) {
    int range = Float.floatToRawIntBits((float) longest) - ONE;
    int length = (int) Float.intBitsToFloat(ONE + (range >> 10) * tenBits);
    return length * (1 - 2 * (tenBits & 1));
  }

  /** A random neighbour, or in a two-mode matrix a neighbour's neighbour, which is on this side. */
  private int acquaintance(int position, long random) {
    int neighbour = neighbour(position, random);
    return shape.isTwoMode() ? neighbour(neighbour, random * GOLDEN) : neighbour;
  }

  private int neighbour(int position, long random) {
    int degree = layout.starts[position + 1] - layout.starts[position];
    return degree == 0
        ? position
        : layout.others[layout.starts[position] + (int) (((random >>> 32) * degree) >>> 32)];
  }
}
