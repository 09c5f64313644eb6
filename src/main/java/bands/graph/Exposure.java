package bands.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much each cell of an ordered matrix counts. Every node has a width, and a cell's area is the
 * product of the widths of its row and its column.
 *
 * <p>Widths are either all 1, so that an area is a number of cells, or in proportion to the nodes'
 * total weights. They are whole numbers that sum to less than 2^31, which keeps every area an exact
 * long. The proportions are exact if the weights are multiples of the smallest one and that sum
 * allows it. Otherwise a width is off by about a billionth of the sum at most.
 */
public final class Exposure {
  /** For widths that are not all 1. */
  public static final int BYTES_PER_NODE = 4;

  // A prime, so that no sum of small whole weights divides it and leaves the unit to rounding.
  private static final double MOST_WIDTH = 2_000_000_011;

  private final Shape shape;
  // The total width before each position; null if all widths are 1.
  private final int @Nullable [] sums;

  private Exposure(Shape shape, int @Nullable [] sums) {
    this.shape = shape;
    this.sums = sums;
  }

  /** Every cell counts once. */
  public static Exposure uniform(Shape shape) {
    return new Exposure(shape, null);
  }

  /** Widths by total weight, in a one-mode graph of positive weights. Lone nodes have none. */
  public static Exposure byStrength(Graph graph, int[] order) {
    double[] strengths = graph.strengths();
    double total = Arrays.stream(strengths).sum();
    double unit = graph.lightestEdge();
    double perUnit = Math.floor(MOST_WIDTH * (unit / total));
    double sum = perUnit >= 1 ? perUnit * (total / unit) : MOST_WIDTH;
    int[] sums = new int[order.length + 1];
    for (int position = 0; position < order.length; position++) {
      double strength = strengths[order[position]];
      int width = strength == 0 ? 0 : Math.max(1, (int) Math.round(strength / total * sum));
      sums[position + 1] = Math.addExact(sums[position], width);
    }
    return new Exposure(graph.shape(), sums);
  }

  /** The same nodes in a new order, given as the old position of each. */
  public Exposure reordered(int[] oldPositions) {
    if (sums == null) {
      return this;
    }
    int[] moved = new int[sums.length];
    for (int position = 0; position < oldPositions.length; position++) {
      moved[position + 1] = moved[position] + width(oldPositions[position]);
    }
    return new Exposure(shape, moved);
  }

  public boolean isUniform() {
    return sums == null;
  }

  /** The total width of the positions before this one, which may be one past the last. */
  public int before(int position) {
    return sums == null ? position : sums[position];
  }

  public int width(int position) {
    return between(position - 1, position);
  }

  /** The total width of the positions after the first, up to and with the last. */
  public int between(int first, int last) {
    return before(last + 1) - before(first + 1);
  }

  /**
   * The last position, up to one past the end, that starts within a distance of this one's start.
   */
  public int lastWithin(int position, int distance) {
    int size = shape.size();
    if (sums == null) {
      return position + Math.min(distance, size - position);
    }
    // Most answers are near, so the steps double before they halve.
    int last = position;
    int step = 1;
    for (; step <= size - last && sums[last + step] - sums[position] <= distance; step *= 2) {
      last += step;
    }
    for (step /= 2; step > 0; step /= 2) {
      last += step <= size - last && sums[last + step] - sums[position] <= distance ? step : 0;
    }
    return last;
  }

  /** The area of all cells. */
  public long total() {
    if (sums == null) {
      return shape.cells();
    }
    long area = 0;
    for (int row = 0; row < shape.size(); row++) {
      area += (long) width(row) * between(row, shape.size() - 1);
    }
    return area;
  }

  /** The area of each band that these nested corners make. */
  public long[] areas(int[][] corners) {
    long[] areas = new long[corners.length + 1];
    long inside = 0;
    for (int band = 0; band < areas.length; band++) {
      areas[band] = (band < corners.length ? area(corners[band]) : total()) - inside;
      inside += areas[band];
    }
    return areas;
  }

  private long area(int[] reach) {
    if (sums == null) {
      return shape.area(reach);
    }
    long area = 0;
    for (int row = 0; row < reach.length; row++) {
      area += (long) width(row) * between(row, reach[row]);
    }
    return area;
  }
}
