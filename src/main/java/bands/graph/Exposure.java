package bands.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Says how much each cell of an ordered matrix counts, so that one engine serves models with and
 * without degree correction. Every position has a <i>width</i>, and a cell's area is the product of
 * the widths of its row and its column.
 *
 * <p>Without degree correction all widths are 1, and an area is a number of cells. With it, widths
 * are in proportion to the nodes' strengths. They are whole numbers that sum to less than 2^31,
 * which keeps every area an exact long. The proportions are exact if all weights are multiples of
 * the smallest one and that limit leaves room for them. Otherwise a width is off by at most about a
 * billionth of the sum.
 */
public final class Exposure {
  /** The bytes of {@link #sums}. A uniform exposure takes none. */
  public static final int BYTES_PER_NODE = 4;

  /**
   * The limit on the sum of all widths before rounding, which is a little below 2^31. It is a
   * prime, so that no sum of small whole weights divides it. If one did, rounding errors would
   * decide the width of one unit of weight.
   */
  private static final double MOST_TOTAL_WIDTH = 2_000_000_011;

  /**
   * A cluster's size need not be whole, so it is multiplied by this before it is rounded. The
   * widths of 100 million nodes then still fit in an int.
   */
  private static final int WIDTH_PER_SIZE = 16;

  private final Shape shape;

  /** The total width before each position, or null if all widths are 1. */
  private final int @Nullable [] sums;

  private Exposure(Shape shape, int @Nullable [] sums) {
    this.shape = shape;
    this.sums = sums;
  }

  /** Returns the exposure in which every cell counts once. */
  public static Exposure uniform(Shape shape) {
    return new Exposure(shape, null);
  }

  /**
   * Returns widths in proportion to the strengths, for a one-mode graph with positive weights. A
   * node without edges has width 0.
   */
  public static Exposure byStrength(Graph graph, int[] order) {
    double[] strengths = graph.strengths();
    double total = Arrays.stream(strengths).sum();
    double unit = graph.lightestEdge();
    double perUnit = Math.floor(MOST_TOTAL_WIDTH * (unit / total));
    double sum = perUnit >= 1 ? perUnit * (total / unit) : MOST_TOTAL_WIDTH;
    int[] sums = new int[order.length + 1];
    for (int position = 0; position < order.length; position++) {
      double strength = strengths[order[position]];
      int width = strength == 0 ? 0 : Math.max(1, (int) Math.round(strength / total * sum));
      sums[position + 1] = Math.addExact(sums[position], width);
    }
    return new Exposure(graph.shape(), sums);
  }

  /**
   * Returns widths in proportion to the sizes of clusters, in which an average node counts as 1. No
   * width is less than the cluster's size.
   */
  public static Exposure bySize(double[] sizes, int[] order) {
    int[] sums = new int[order.length + 1];
    for (int position = 0; position < order.length; position++) {
      sums[position + 1] =
          sums[position] + (int) Math.ceil(WIDTH_PER_SIZE * sizes[order[position]]);
    }
    return new Exposure(Shape.oneMode(order.length), sums);
  }

  /**
   * Returns the exposure of the same nodes in a new order, which is given as the old position of
   * the node at each new one.
   */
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

  /** Returns the total width of the positions before this one, which may be one past the last. */
  public int before(int position) {
    return sums == null ? position : sums[position];
  }

  public int width(int position) {
    return between(position - 1, position);
  }

  /**
   * Returns the total width of the positions from {@code first + 1} to {@code last}, both included.
   */
  public int between(int first, int last) {
    return before(last + 1) - before(first + 1);
  }

  /**
   * Returns the last position that starts at most this far, in width, after the given one starts.
   * It may be one past the end of the order.
   */
  public int lastWithin(int position, int distance) {
    int size = shape.size();
    if (sums == null) {
      return position + Math.min(distance, size - position);
    }
    // Most answers are near, so this gallops ahead in doubling steps before it searches by halves.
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

  /** Returns the area of all cells. */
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

  /** Returns the area of each band that these nested corners make. */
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
