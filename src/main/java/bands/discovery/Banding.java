package bands.discovery;

import bands.discovery.border.Staircases;
import bands.discovery.order.TwoModeOrder;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import java.util.Arrays;
import java.util.List;

/**
 * An order with its nested bands, which is all that is needed to tell the band of any pair.
 *
 * <p>Positions count from 0, and each side of a two-mode graph counts for itself. A node's
 * <i>interval</i> for band b is the stretch of positions with which it shares bands 0 to b. In a
 * two-mode graph, that stretch lies on the other side.
 *
 * <p>Inside, the order is laid out as {@link Shape} describes, with the rows of a two-mode graph in
 * reverse before its columns. The methods translate between indexes into that layout and positions.
 */
public final class Banding {
  private final Shape shape;

  /** The node at each index of the layout. */
  private final int[] order;

  /** Each node's index in the layout. */
  private final int[] indexes;

  /** The nested corners between the bands, in the form that {@link Staircases} describes. */
  private final int[][] corners;

  private Banding(Shape shape, int[] order, int[][] corners) {
    this.shape = shape;
    this.order = order;
    this.indexes = Permutations.inverse(order);
    this.corners = corners;
  }

  static Banding of(Shape shape, Fit fit) {
    return new Banding(shape, fit.order(), fit.corners());
  }

  /**
   * Rebuilds the bands among some of the nodes of an earlier result. The nodes keep their order,
   * and the gaps that the missing nodes leave are closed.
   *
   * @param positions each node's position in that result
   * @param ends for each band but the last, where each node's interval ended in that result
   */
  public static Banding restore(Shape shape, int[] positions, int[][] ends) {
    int[] ranking = Permutations.sortedBy(Arrays.stream(positions).asDoubleStream().toArray());
    int[] order = shape.isTwoMode() ? TwoModeOrder.layOut(ranking, shape) : ranking;
    int firstColumn = Math.max(0, shape.rows());
    int[] columns =
        Arrays.stream(order, firstColumn, order.length).map(node -> positions[node]).toArray();
    int[][] corners = new int[ends.length][];
    for (int band = 0; band < ends.length; band++) {
      corners[band] = shape.emptyCorner();
      for (int row = 0; row < (shape.isTwoMode() ? firstColumn : order.length); row++) {
        // If the node at the interval's end is missing, the interval ends at the one before it.
        int found = Arrays.binarySearch(columns, ends[band][order[row]]);
        corners[band][row] =
            Math.max(shape.base(row), firstColumn + (found >= 0 ? found : -found - 2));
      }
      Staircases.close(corners[band]);
    }
    return new Banding(shape, order, corners);
  }

  /** Measures these bands on a graph that has the same nodes. */
  Fit fit(Graph graph, Model model, Monitor monitor) {
    return new Fit(graph, model, order, corners, true, monitor);
  }

  public Shape shape() {
    return shape;
  }

  public int bandCount() {
    return corners.length + 1;
  }

  /**
   * Returns the node at a position. In a two-mode graph, the index counts through all rows and then
   * through all columns.
   */
  public int node(int index) {
    return order[index < shape.rows() ? shape.rows() - 1 - index : index];
  }

  /** Returns the node's position, which in a two-mode graph counts within its side. */
  public int position(int node) {
    int index = indexes[node];
    return index < shape.rows() ? shape.rows() - 1 - index : index - Math.max(0, shape.rows());
  }

  /** Returns the first position of the node's interval for this band. */
  public int start(int node, int band) {
    return shape.isTwoMode() || band == corners.length
        ? 0
        : Staircases.start(corners[band], indexes[node]);
  }

  /**
   * Returns the last position of the node's interval for this band, or -1 if the interval is empty.
   */
  public int end(int node, int band) {
    int index = indexes[node];
    boolean last = band == corners.length;
    if (shape.isTwoMode() && index >= shape.rows()) {
      return shape.rows() - 1 - (last ? 0 : Staircases.start(corners[band], index));
    }
    return (last ? shape.size() - 1 : corners[band][index]) - Math.max(0, shape.rows());
  }

  /** Returns where the node's interval starts, for each band. */
  public long[] starts(int node) {
    long[] starts = new long[bandCount()];
    Arrays.setAll(starts, band -> start(node, band));
    return starts;
  }

  /** Returns where the node's interval ends, for each band. */
  public long[] ends(int node) {
    long[] ends = new long[bandCount()];
    Arrays.setAll(ends, band -> end(node, band));
    return ends;
  }

  /**
   * Returns the band of two nodes, whether or not they have an edge. In a two-mode graph, one must
   * be a row and the other a column.
   */
  public int band(int first, int second) {
    return Staircases.band(
        corners,
        Math.min(indexes[first], indexes[second]),
        Math.max(indexes[first], indexes[second]));
  }

  /** Returns what each band holds of a graph that has the same nodes. */
  public List<Band> measure(Graph graph, Monitor monitor) {
    return Band.all(graph, fit(graph, Model.GAUSSIAN, monitor), monitor);
  }
}
