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
 * An order with its nested bands: all that is needed to tell the band of any pair.
 *
 * <p>Positions count from 0, and in a two-mode graph on each side apart. The intervals of a node in
 * a two-mode graph hold positions on the other side.
 */
public final class Banding {
  private final Shape shape;
  private final int[] order;
  private final int[] places;
  private final int[][] corners;

  private Banding(Shape shape, int[] order, int[][] corners) {
    this.shape = shape;
    this.order = order;
    this.places = Permutations.inverse(order);
    this.corners = corners;
  }

  static Banding of(Shape shape, Fit fit) {
    return new Banding(shape, fit.order(), fit.corners());
  }

  /**
   * The bands of some nodes of an earlier result, among themselves. Gaps in the positions close.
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
        int found = Arrays.binarySearch(columns, ends[band][order[row]]);
        corners[band][row] =
            Math.max(shape.base(row), firstColumn + (found >= 0 ? found : -found - 2));
      }
      Staircases.close(corners[band]);
    }
    return new Banding(shape, order, corners);
  }

  /** These bands on a graph of the same nodes. */
  Fit fit(Graph graph, Model model, Monitor monitor) {
    return new Fit(graph, model, order, corners, true, monitor);
  }

  public Shape shape() {
    return shape;
  }

  public int bandCount() {
    return corners.length + 1;
  }

  /** The nodes by position; in a two-mode graph all rows, then all columns. */
  public int node(int index) {
    return order[index < shape.rows() ? shape.rows() - 1 - index : index];
  }

  public int position(int node) {
    int place = places[node];
    return place < shape.rows() ? shape.rows() - 1 - place : place - Math.max(0, shape.rows());
  }

  /** The first position in the node's bands from 0 to this one. */
  public int start(int node, int band) {
    return shape.isTwoMode() || band == corners.length
        ? 0
        : Staircases.start(corners[band], places[node]);
  }

  /** The last position in the node's bands from 0 to this one; -1 if they are empty. */
  public int end(int node, int band) {
    int place = places[node];
    boolean last = band == corners.length;
    if (shape.isTwoMode() && place >= shape.rows()) {
      return shape.rows() - 1 - (last ? 0 : Staircases.start(corners[band], place));
    }
    return (last ? shape.size() - 1 : corners[band][place]) - Math.max(0, shape.rows());
  }

  /** Where the node's interval starts, for each band. */
  public long[] starts(int node) {
    long[] starts = new long[bandCount()];
    Arrays.setAll(starts, band -> start(node, band));
    return starts;
  }

  /** Where the node's interval ends, for each band. */
  public long[] ends(int node) {
    long[] ends = new long[bandCount()];
    Arrays.setAll(ends, band -> end(node, band));
    return ends;
  }

  /** The band of a pair, joined or not. In a two-mode graph one must be a row and one a column. */
  public int band(int first, int second) {
    return Staircases.band(
        corners, Math.min(places[first], places[second]), Math.max(places[first], places[second]));
  }

  /** What each band holds of a graph on these nodes. */
  public List<Band> measure(Graph graph, Monitor monitor) {
    return Band.all(graph, fit(graph, Model.GAUSSIAN, monitor), monitor);
  }
}
