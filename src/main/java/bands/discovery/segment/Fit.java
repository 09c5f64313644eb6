package bands.discovery.segment;

import bands.discovery.border.Borders;
import bands.discovery.border.ExactBorders;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order with its bands, and how well they fit a graph. Nobody changes its arrays. */
public final class Fit {
  private final int[] order;
  private final int[][] corners;
  private final long[] areas;
  private final long[] edges;
  private final double[] weights;
  private final List<Totals> totals;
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
    this(
        graph,
        model,
        order,
        corners,
        corners.length == 0 ? new double[] {graph.edgeCount()} : null,
        converged,
        monitor);
  }

  /** The counts are the bands' numbers of edges, if known. Without weights they save a pass. */
  private Fit(
      Graph graph,
      Model model,
      int[] order,
      int[][] corners,
      double @Nullable [] counts,
      boolean converged,
      Monitor monitor) {
    this.order = order;
    this.corners = corners;
    this.converged = converged;
    areas = Exposure.uniform(graph.shape()).areas(corners);
    edges = new long[areas.length];
    weights = new double[areas.length];
    if (counts != null && !graph.isWeighted()) {
      Arrays.setAll(edges, band -> (long) counts[band]);
      Arrays.setAll(weights, band -> counts[band]);
    } else {
      forEachEdge(
          graph,
          monitor,
          (band, weight) -> {
            edges[band]++;
            weights[band] += weight;
          });
    }
    double[] products =
        model == Model.DEGREE_CORRECTED
            ? StrengthProducts.of(graph, order, corners, monitor)
            : Arrays.stream(areas).asDoubleStream().toArray();
    // Products of tiny weights can underflow, and a band with weight must have some area.
    totals =
        IntStream.range(0, areas.length)
            .mapToObj(b -> new Totals(Math.max(products[b], weights[b] * 1e-300), weights[b]))
            .toList();
    score =
        model == Model.GAUSSIAN
            ? 0 - squaredError(graph, monitor)
            : totals.stream().mapToDouble(band -> model.score(band.weight(), band.area())).sum();
  }

  /**
   * Returns the bytes of a fit with k bands: an int for each node in the order, and in each of the
   * k - 1 corners.
   */
  public static long bytes(GraphSize size, int k) {
    return size.perNode((long) Integer.BYTES * k);
  }

  /** The best k bands that the borders allow. */
  public static Fit of(
      Graph graph, Model model, int[] order, Borders borders, int k, Monitor monitor) {
    Segmenter segmenter = new Segmenter(borders, model, monitor);
    int[][] corners = segmenter.corners(k);
    double[] counts =
        graph.isWeighted()
            ? null
            : segmenter.totals(k).stream().mapToDouble(Totals::weight).toArray();
    Fit fit = new Fit(graph, model, order, corners, counts, borders.didConverge(), monitor);
    return model == Model.DEGREE_CORRECTED ? fit.withFallingRates(graph, model, monitor) : fit;
  }

  /** Joins bands that only the rounding of the nodes' widths had told apart. */
  private Fit withFallingRates(Graph graph, Model model, Monitor monitor) {
    int[][] kept =
        IntStream.range(0, corners.length)
            .filter(band -> totals.get(band).rate() > totals.get(band + 1).rate() * (1 + 1e-12))
            .mapToObj(band -> corners[band])
            .toArray(int[][]::new);
    return kept.length == corners.length
        ? this
        : new Fit(graph, model, order, kept, converged, monitor)
            .withFallingRates(graph, model, monitor);
  }

  /** The best k bands for the order. */
  public static Fit exact(Graph graph, Model model, int[] order, int k, Workers workers) {
    Borders borders = new ExactBorders(graph, order, exposure(graph, model, order), workers);
    return of(graph, model, order, borders, k, workers.monitor());
  }

  /** How much each cell counts under the model. */
  public static Exposure exposure(Graph graph, Model model, int[] order) {
    return model == Model.DEGREE_CORRECTED
        ? Exposure.byStrength(graph, order)
        : Exposure.uniform(graph.shape());
  }

  @FunctionalInterface
  private interface EdgeVisitor {
    void visit(int band, double weight);
  }

  private void forEachEdge(Graph graph, Monitor monitor, EdgeVisitor visitor) {
    int[] positions = Permutations.inverse(order);
    int[] reaches = new int[corners.length];
    int[] entries = new int[0];
    for (int node = 0; node < order.length; node++) {
      monitor.check(node);
      int row = positions[node];
      entries = IntArrays.grow(entries, graph.degree(node));
      int count = 0;
      for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
        // Writing first and keeping afterwards avoids a branch that cannot be predicted.
        entries[count] = e;
        count += (row - positions[graph.neighbour(e)]) >>> 31;
      }
      for (int band = 0; band < reaches.length; band++) {
        reaches[band] = corners[band][row];
      }
      for (int i = 0; i < count; i++) {
        int column = positions[graph.neighbour(entries[i])];
        int band = 0;
        for (int reach : reaches) {
          band += (reach - column) >>> 31;
        }
        visitor.visit(band, graph.weight(entries[i]));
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

  /** The number of cells in the band. */
  public long area(int band) {
    return areas[band];
  }

  public long edges(int band) {
    return edges[band];
  }

  public double density(int band) {
    return areas[band] == 0 ? 0 : weights[band] / areas[band];
  }

  /** A copy of the bands' weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Each band as the model sees it. */
  public List<Totals> totals() {
    return totals;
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
