package bands.discovery.refine.search;

import bands.discovery.border.Staircases;
import bands.discovery.refine.Prices;
import bands.graph.Exposure;
import java.util.Arrays;

/**
 * The interval that each corner gives each position, and what a node would score there. A node that
 * moves to a position takes over its intervals, while all other nodes count as staying put.
 */
final class Intervals {
  /** The number of places that are valued at once. */
  static final int PLACES = 5;

  private final int cornerCount;

  // Three numbers share a long, in lanes of so many bits. Above a million nodes only two do.
  private final int lanes;
  private final int lane;
  private final long eachLane;
  private final long laneTops;
  // For each position and corner, the first and the last position of its interval. Two spare
  // intervals at the end let three be read from any corner on.
  private final int[] ends;

  // For each position, what its cells cost. That holds for every node only if all are equally wide.
  private final double[] costs;

  Intervals(int size, int cornerCount) {
    this(size, cornerCount, size < 1 << 20 ? 3 : 2);
  }

  Intervals(int size, int cornerCount, int lanes) {
    this.lanes = lanes;
    this.cornerCount = cornerCount;
    lane = (Long.SIZE - 1) / lanes;
    eachLane = 1 | (1L << lane) | (lanes == 3 ? 1L << (2 * lane) : 0);
    laneTops = eachLane << (lane - 1);
    ends = new int[2 * (size * cornerCount + 2)];
    costs = new double[size];
  }

  /** Takes the corners' intervals for a range of positions. */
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

  /** The width of the outermost corner at a position, which sets the scale of steps there. */
  int width(int position) {
    int index = index(position, cornerCount - 1);
    return ends[index + 1] - ends[index] + 2;
  }

  /** Writes what the node at the first place would score at each place, up to a constant. */
  void value(RenumberedGraph layout, Prices prices, int[] places, double[] values) {
    for (int i = 0; i < PLACES; i++) {
      values[i] =
          layout.exposure.isUniform()
              ? -costs[places[i]]
              : -cost(layout.exposure, prices, places[0], places[i]);
    }
    if (layout.weights == null) {
      for (int corner = 0; corner < cornerCount; corner += lanes) {
        addRewards(layout, prices.rewards(), corner, places, values);
      }
      return;
    }
    int from = layout.starts[places[0]];
    int to = layout.starts[places[0] + 1];
    for (int i = 0; i < PLACES; i++) {
      for (int corner = 0; corner < cornerCount; corner++) {
        int index = index(places[i], corner);
        values[i] +=
            prices.rewards()[corner] * layout.weightWithin(from, to, ends[index], ends[index + 1]);
      }
    }
  }

  /** What the cells between the node at a position and the others would cost at a place. */
  private double cost(Exposure exposure, Prices prices, int position, int place) {
    int own = exposure.width(position);
    double cost = 0;
    for (int corner = 0; corner < cornerCount; corner++) {
      int first = ends[index(place, corner)];
      int last = ends[index(place, corner) + 1];
      int inside = ~((position - first) | (last - position)) >>> 31;
      cost +=
          prices.costs()[corner]
              * ((double) own * (exposure.between(first - 1, last) - inside * own));
    }
    return cost;
  }

  /** Rows are short, so one loop for five places and three corners is far faster than fifteen. */
  private void addRewards(
      RenumberedGraph layout, double[] rewards, int corner, int[] places, double[] values) {
    long firsts0 = laneTops - packed(index(places[0], corner));
    long firsts1 = laneTops - packed(index(places[1], corner));
    long firsts2 = laneTops - packed(index(places[2], corner));
    long firsts3 = laneTops - packed(index(places[3], corner));
    long firsts4 = laneTops - packed(index(places[4], corner));
    long lasts0 = laneTops + packed(index(places[0], corner) + 1);
    long lasts1 = laneTops + packed(index(places[1], corner) + 1);
    long lasts2 = laneTops + packed(index(places[2], corner) + 1);
    long lasts3 = laneTops + packed(index(places[3], corner) + 1);
    long lasts4 = laneTops + packed(index(places[4], corner) + 1);
    long counts0 = 0;
    long counts1 = 0;
    long counts2 = 0;
    long counts3 = 0;
    long counts4 = 0;
    int[] others = layout.others;
    for (int e = layout.starts[places[0]], end = layout.starts[places[0] + 1]; e < end; e++) {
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

  /** The same end of intervals in a row, each in its lane. */
  private long packed(int index) {
    long third = lanes == 3 ? ends[index + 4] : 0;
    return ends[index] | ((long) ends[index + 2] << lane) | (third << (2 * lane));
  }

  /** 1 in each lane whose interval holds the position, since only there both top bits survive. */
  private long inside(long firsts, long lasts, long position) {
    return ((firsts + position) & (lasts - position) & laneTops) >>> (lane - 1);
  }

  private double reward(long counts, double low, double middle, double high) {
    long mask = (1L << lane) - 1;
    return low * (int) (counts & mask)
        + middle * (int) ((counts >>> lane) & mask)
        + high * (int) (counts >>> (2 * lane));
  }
}
