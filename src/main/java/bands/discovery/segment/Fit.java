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

/**
 * An order with its bands, measured on a graph: each band's cells, edges and weight, and the
 * model's score. The steps of a discovery pass fits to each other and keep the better of two. A fit
 * shares its arrays with its callers, who must not change them.
 */
public final class Fit {
  /**
   * Scores or densities that differ by less than this share count as equal. Rounding errors depend
   * on the unit of the weights, so they must not decide anything.
   */
  private static final double ROUNDING = 1e-12;

  /**
   * Products of tiny strengths can underflow to 0, so a band's area counts as at least this
   * multiple of its weight.
   */
  private static final double LEAST_AREA_PER_WEIGHT = 1e-300;

  private final int[] order;
  private final int[][] corners;
  private final long[] areas;
  private final long[] edges;
  private final double[] weights;
  private final List<Totals> totals;
  private final double score;
  private final boolean converged;

  /**
   * Measures the given bands on the graph.
   *
   * @param corners the nested corners between the bands, of which there is one fewer than there are
   *     bands
   * @param converged false if the method that found the borders stopped at its limit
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

  /**
   * Measures the given bands on the graph.
   *
   * @param edgeCounts each band's number of edges, or null if that is not known. In an unweighted
   *     graph they save a pass over the edges.
   */
  private Fit(
      Graph graph,
      Model model,
      int[] order,
      int[][] corners,
      double @Nullable [] edgeCounts,
      boolean converged,
      Monitor monitor) {
    this.order = order;
    this.corners = corners;
    this.converged = converged;
    areas = Exposure.uniform(graph.shape()).areas(corners);
    edges = new long[areas.length];
    weights = new double[areas.length];
    if (edgeCounts != null && !graph.isWeighted()) {
      Arrays.setAll(edges, band -> (long) edgeCounts[band]);
      Arrays.setAll(weights, band -> edgeCounts[band]);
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
    totals =
        IntStream.range(0, areas.length)
            .mapToObj(
                b ->
                    new Totals(
                        Math.max(products[b], weights[b] * LEAST_AREA_PER_WEIGHT), weights[b]))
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

  /** Returns the best k bands that end at the given borders. */
  public static Fit of(
      Graph graph, Model model, int[] order, Borders borders, int k, Monitor monitor) {
    Segmenter segmenter = new Segmenter(borders, model, monitor);
    int[][] corners = segmenter.corners(k);
    double[] edgeCounts =
        graph.isWeighted()
            ? null
            : segmenter.totals(k).stream().mapToDouble(Totals::weight).toArray();
    Fit fit = new Fit(graph, model, order, corners, edgeCounts, borders.didConverge(), monitor);
    return model == Model.DEGREE_CORRECTED ? fit.withFallingRates(graph, model, monitor) : fit;
  }

  /**
   * Joins neighbouring bands whose rates do not fall. Such bands were told apart only by the
   * rounding in {@link Exposure}.
   */
  private Fit withFallingRates(Graph graph, Model model, Monitor monitor) {
    int[][] kept =
        IntStream.range(0, corners.length)
            .filter(band -> totals.get(band).rate() > totals.get(band + 1).rate() * (1 + ROUNDING))
            .mapToObj(band -> corners[band])
            .toArray(int[][]::new);
    return kept.length == corners.length
        ? this
        : new Fit(graph, model, order, kept, converged, monitor)
            .withFallingRates(graph, model, monitor);
  }

  /** Returns the best k bands for the order, from its exact borders. */
  public static Fit exact(Graph graph, Model model, int[] order, int k, Workers workers) {
    Borders borders = new ExactBorders(graph, order, exposure(graph, model, order), workers);
    return of(graph, model, order, borders, k, workers.monitor());
  }

  /** Returns how much each cell of the order counts under the model. */
  public static Exposure exposure(Graph graph, Model model, int[] order) {
    return model == Model.DEGREE_CORRECTED
        ? Exposure.byStrength(graph, order)
        : Exposure.uniform(graph.shape());
  }

  @FunctionalInterface
  private interface EdgeVisitor {
    void visit(int band, double weight);
  }

  /** Visits each edge once, with its band and its weight. */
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
        // Every entry is written, but it is kept only if it leads to a later position. That avoids
        // a branch which cannot be predicted.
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
          // Without a branch: if (column > reach) band++.
          band += (reach - column) >>> 31;
        }
        visitor.visit(band, graph.weight(entries[i]));
      }
    }
  }

  /**
   * Sums each cell's squared difference from its band's density. Subtracting two sums of squares
   * would be quicker, but would lose the small error of a close fit to rounding.
   */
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

  /** Returns the node at each position. */
  public int[] order() {
    return order;
  }

  public int[][] corners() {
    return corners;
  }

  public int bandCount() {
    return areas.length;
  }

  /** Returns the number of cells in the band, under any model. */
  public long area(int band) {
    return areas[band];
  }

  public long edges(int band) {
    return edges[band];
  }

  /** Returns the band's weight per cell, under any model. */
  public double density(int band) {
    return areas[band] == 0 ? 0 : weights[band] / areas[band];
  }

  /** Returns a copy of the bands' weights. */
  public double[] weights() {
    return weights.clone();
  }

  /**
   * Returns each band's weight and area as the model scores them. With degree correction, the area
   * is the exposure.
   */
  public List<Totals> totals() {
    return totals;
  }

  public double score() {
    return score;
  }

  public boolean didConverge() {
    return converged;
  }

  /** Returns the first of the fits with the highest score. */
  public static Fit best(List<Fit> fits) {
    return fits.stream().reduce(Fit::orBetter).orElseThrow();
  }

  /** Returns the other fit if it scores higher by more than a rounding error, and else this one. */
  public Fit orBetter(Fit other) {
    return other.score > score + ROUNDING * Math.abs(score) ? other : this;
  }
}
