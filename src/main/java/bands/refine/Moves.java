package bands.refine;

import bands.border.Staircases;
import bands.graph.Exposure;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Proposes new positions under the Metropolis rule. A node that moves to a position takes over that
 * row's intervals, while all other nodes count as staying where they are.
 */
final class Moves {
  private static final int TRIES = 4;
  // Out of 256: the nodes that try to move in a round, and the tries that start at a neighbour.
  private static final int MOVING = 205;
  private static final int JUMPING = 160;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int ONE = Float.floatToRawIntBits(1);
  private static final float[] EXPONENTIAL = new float[1024];

  static {
    for (int i = 0; i < EXPONENTIAL.length; i++) {
      EXPONENTIAL[i] = (float) -Math.log((i + 0.5) / EXPONENTIAL.length);
    }
  }

  private final Shape shape;
  private final int cornerCount;
  // For each position and corner, the first and the last position of its interval.
  private final int[] intervals;

  Moves(Shape shape, int cornerCount) {
    this.shape = shape;
    this.cornerCount = cornerCount;
    intervals = new int[shape.size() * cornerCount * 2];
  }

  /** Takes the corners' intervals for a range of positions. */
  void load(int[][] corners, int from, int to) {
    for (int corner = 0; corner < cornerCount && from < to; corner++) {
      int[] reach = corners[corner];
      int first = Staircases.start(reach, from);
      for (int position = from; position < to; position++) {
        while (reach[first] < position) {
          first++;
        }
        intervals[2 * (position * cornerCount + corner)] = first;
        intervals[2 * (position * cornerCount + corner) + 1] = reach[position];
      }
    }
  }

  /** Where the node at this position goes. Its random numbers depend on the seed and it alone. */
  int target(Layout layout, int position, Prices prices, double temperature, long seed) {
    long state = seed + GOLDEN * position * (TRIES + 1);
    if ((HashCommon.murmurHash3(state) & 255) >= MOVING) {
      return position;
    }
    int target = position;
    double value = value(layout, position, position, prices);
    for (int i = 1; i <= TRIES; i++) {
      long random = HashCommon.murmurHash3(state + GOLDEN * i);
      boolean jump = (random & 255) < JUMPING;
      int origin = jump ? acquaintance(layout, position, random) : target;
      int candidate =
          origin + step(jump ? width(origin) / 2 : 2 * width(origin), (int) (random >>> 8) & 1023);
      if (candidate >= shape.sideStart(position) && candidate < shape.sideEnd(position)) {
        double candidateValue = value(layout, position, candidate, prices);
        if (candidateValue >= value - temperature * EXPONENTIAL[(int) (random >>> 18) & 1023]) {
          target = candidate;
          value = candidateValue;
        }
      }
    }
    return target;
  }

  /** The width of the outermost corner at a position, which sets the scale of steps there. */
  private int width(int position) {
    int last = 2 * (position + 1) * cornerCount - 1;
    return intervals[last] - intervals[last - 1] + 2;
  }

  /** About log-uniform from 1 to the longest, since a float's bits rise with its logarithm. */
  private static int step(int longest, int tenBits) {
    int range = Float.floatToRawIntBits((float) longest) - ONE;
    int length = (int) Float.intBitsToFloat(ONE + (range >> 10) * tenBits);
    return length * (1 - 2 * (tenBits & 1));
  }

  /** A random neighbour, or in a two-mode matrix a neighbour's neighbour, which is on this side. */
  private int acquaintance(Layout layout, int position, long random) {
    int neighbour = neighbour(layout, position, random);
    return shape.isTwoMode() ? neighbour(layout, neighbour, random * GOLDEN) : neighbour;
  }

  private static int neighbour(Layout layout, int position, long random) {
    int degree = layout.starts[position + 1] - layout.starts[position];
    return degree == 0
        ? position
        : layout.others[layout.starts[position] + (int) (((random >>> 32) * degree) >>> 32)];
  }

  /** The score of the node at one position if it had the row of another, up to a constant. */
  private double value(Layout layout, int position, int at, Prices prices) {
    int from = layout.starts[position];
    int to = layout.starts[position + 1];
    int index = 2 * at * cornerCount;
    double value = 0;
    int corner = 0;
    for (; corner + 3 <= cornerCount && layout.weights == null; corner += 3) {
      value += rewardOfThree(layout.others, from, to, index + 2 * corner, prices.rewards(), corner);
    }
    for (; corner < cornerCount; corner++) {
      value +=
          prices.rewards()[corner]
              * layout.weightWithin(
                  from, to, intervals[index + 2 * corner], intervals[index + 2 * corner + 1]);
    }
    for (corner = 0; corner < cornerCount; corner++) {
      value -=
          prices.costs()[corner]
              * area(
                  layout.exposure,
                  position,
                  intervals[index + 2 * corner],
                  intervals[index + 2 * corner + 1]);
    }
    return value;
  }

  /** The area of the cells between the node at a position and the others in an interval. */
  private static double area(Exposure exposure, int position, int first, int last) {
    if (exposure.isUniform()) {
      return last - first;
    }
    int own = exposure.width(position);
    int inside = ~((position - first) | (last - position)) >>> 31;
    return (double) own * (exposure.between(first - 1, last) - inside * own);
  }

  /** Rows are short, so one loop for three corners is much faster than three loops. */
  private double rewardOfThree(
      int[] others, int from, int to, int index, double[] rewards, int corner) {
    long firstA = intervals[index];
    long firstB = intervals[index + 2];
    int firstC = intervals[index + 4];
    int lastC = intervals[index + 5];
    // Two corners share a long, each in a half whose top bit survives a subtraction that fits.
    long tops = 0x8000_0000_8000_0000L;
    long firsts = tops - (firstA | (firstB << 32));
    long lasts = tops + (intervals[index + 1] | ((long) intervals[index + 3] << 32));
    long insideAb = 0;
    int outsideC = 0;
    for (int e = from; e < to; e++) {
      int other = others[e];
      long twice = other * 0x1_0000_0001L;
      insideAb += ((firsts + twice) & (lasts - twice) & tops) >>> 31;
      outsideC += ((other - firstC) | (lastC - other)) >>> 31;
    }
    return rewards[corner] * (int) insideAb
        + rewards[corner + 1] * (int) (insideAb >>> 32)
        + rewards[corner + 2] * (to - from - outsideC);
  }
}
