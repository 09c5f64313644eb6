package bands.segment;

import bands.border.Borders;
import bands.border.ExactBorders;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.graph.Workers;
import bands.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An order with its bands, and how well they fit a graph. Nobody changes its arrays. */
public final class Fit {
  private final int[] order;
  private final int[][] corners;
  private final long[] areas;
  private final long[] edges;
  private final double[] weights;
  private final double score;
  private final boolean converged;

  /**
   * Measures the bands on the graph.
   *
   * @param corners the nested corners between the bands, which is one fewer than the bands
   * @param converged whether the method that found the borders ran to its end
   */
  public Fit(
      Graph graph, Model model, int[] order, int[][] corners, boolean converged, Monitor monitor) {
    this.order = order;
    this.corners = corners;
    this.converged = converged;
    areas = areas(graph.shape(), corners);
    edges = new long[areas.length];
    weights = new double[areas.length];
    forEachEdge(
        graph,
        monitor,
        (band, weight) -> {
          edges[band]++;
          weights[band] += weight;
        });
    score =
        model == Model.GAUSSIAN
            ? 0 - squaredError(graph, monitor)
            : IntStream.range(0, areas.length)
                .mapToDouble(b -> model.score(weights[b], (double) areas[b]))
                .sum();
  }

  /** The best k bands that the borders allow. */
  public static Fit of(
      Graph graph, Model model, int[] order, Borders borders, int k, Monitor monitor) {
    int[][] corners = new Segmenter(borders, model, monitor).corners(k);
    return new Fit(graph, model, order, corners, borders.didConverge(), monitor);
  }

  /** The best k bands for the order. */
  public static Fit exact(Graph graph, Model model, int[] order, int k, Workers workers) {
    return of(graph, model, order, new ExactBorders(graph, order, workers), k, workers.monitor());
  }

  /** The number of cells in each band. */
  public static long[] areas(Shape shape, int[][] corners) {
    long[] areas = new long[corners.length + 1];
    long inside = 0;
    for (int band = 0; band < areas.length; band++) {
      areas[band] = (band < corners.length ? shape.area(corners[band]) : shape.cells()) - inside;
      inside += areas[band];
    }
    return areas;
  }

  @FunctionalInterface
  private interface EdgeVisitor {
    void visit(int band, double weight);
  }

  private void forEachEdge(Graph graph, Monitor monitor, EdgeVisitor visitor) {
    int[] positions = Permutations.inverse(order);
    int[] reaches = new int[corners.length];
    for (int node = 0; node < order.length; node++) {
      monitor.check(node);
      int row = positions[node];
      for (int band = 0; band < reaches.length; band++) {
        reaches[band] = corners[band][row];
      }
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int column = positions[graph.neighbour(e)];
        if (column > row) {
          int band = 0;
          for (int reach : reaches) {
            band += (reach - column) >>> 31;
          }
          visitor.visit(band, graph.weight(e));
        }
      }
    }
  }

  // Summed directly, since the difference of two sums of squares would lose a close fit.
  private double squaredError(Graph graph, Monitor monitor) {
    double[] means = new double[areas.length];
    double[] errors = new double[areas.length];
    Arrays.setAll(means, this::density);
    Arrays.setAll(errors, band -> (areas[band] - edges[band]) * means[band] * means[band]);
    forEachEdge(
        graph,
        monitor,
        (band, weight) -> errors[band] += (weight - means[band]) * (weight - means[band]));
    return Arrays.stream(errors).sum();
  }

  /** The node at each position. */
  public int[] order() {
    return order;
  }

  public int[][] corners() {
    return corners;
  }

  public int bandCount() {
    return areas.length;
  }

  public long area(int band) {
    return areas[band];
  }

  public long edges(int band) {
    return edges[band];
  }

  public double weight(int band) {
    return weights[band];
  }

  public double density(int band) {
    return areas[band] == 0 ? 0 : weights[band] / areas[band];
  }

  public List<Totals> totals() {
    return Totals.of(areas, weights);
  }

  public double score() {
    return score;
  }

  public boolean didConverge() {
    return converged;
  }

  /** The one with the highest score; of equals, the first. */
  public static Fit best(List<Fit> fits) {
    return fits.stream().reduce(Fit::orBetter).orElseThrow();
  }

  /** The other fit if it scores higher, else this one. */
  public Fit orBetter(Fit other) {
    // Rounding, which depends on the unit of the weights, must not decide.
    return other.score > score + 1e-12 * Math.abs(score) ? other : this;
  }
}
