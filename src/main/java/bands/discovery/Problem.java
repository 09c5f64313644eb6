package bands.discovery;

import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.DescriptionLength;
import bands.model.Model;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A graph with its model, in the three forms that the steps of a discovery need. Often all three
 * are the same object.
 *
 * @param graph the graph as it was given, on which results are reported
 * @param positive the graph without negative weights, on which borders are found. If any weight is
 *     negative, a constant is added to all cells, which changes neither the squared error nor the
 *     Fiedler vector.
 * @param scaled the positive graph as the start orders and the search see it. Where the unit of the
 *     weights should not matter, they are scaled and rounded, so that rounding errors cannot send
 *     the random search another way.
 * @param shift the constant that was added to all cells of the positive graph
 */
record Problem(Graph graph, Graph positive, Graph scaled, Model model, double shift) {
  /**
   * This is the number of pairs among 5,000 nodes. Shifting negative weights makes an edge of every
   * pair, so time and memory grow with the square of the nodes.
   */
  private static final long MOST_CELLS_WITH_NEGATIVE_WEIGHTS = 12_497_500;

  /**
   * Picks the model, checks that it suits the graph, and derives the other two forms.
   *
   * @param k the number of bands, or null if it is to be chosen
   */
  static Problem of(Graph graph, @Nullable Integer k, Options options, Monitor monitor) {
    Model model = options.model(graph);
    if (!graph.allWeights(model::holds)) {
      throw new IllegalArgumentException(
          "The graph has a weight that the model " + model + " cannot hold. Choose another model.");
    }
    if (model == Model.DEGREE_CORRECTED && graph.shape().isTwoMode()) {
      throw new IllegalArgumentException(
          "The degree-corrected model is for one-mode graphs: corners show the very differences in"
              + " degree that it removes. Choose another model, or treat both sides as one graph.");
    }
    double shift = -graph.lowestWeight();
    if (shift > 0) {
      reserveFullMatrix(graph.shape(), k, options, monitor);
    }
    Graph positive = shift > 0 ? Graphs.shift(graph, shift, monitor) : graph;
    // Counts keep their unit, unless k is to be chosen: the unit must not change that choice.
    boolean keepsUnit =
        model == Model.BERNOULLI
            || (model == Model.POISSON && (k != null || positive.lightestEdge() == 1));
    return new Problem(
        graph, positive, keepsUnit ? positive : withoutUnit(positive, model), model, shift);
  }

  /**
   * Divides all weights by a typical one and rounds them to floats, so that any multiple of the
   * weights gives the same graph.
   */
  private static Graph withoutUnit(Graph positive, Model model) {
    if (!positive.isWeighted() || positive.edgeCount() == 0) {
      return positive;
    }
    double highest = positive.highestWeight();
    if (highest < 1e-100) {
      throw new IllegalArgumentException(
          "The largest weight is "
              + highest
              + ", too small to be squared. Multiply the weights by a large number.");
    }
    double unit =
        switch (model) {
          case GAUSSIAN -> highest;
          case BERNOULLI, POISSON -> positive.lightestEdge();
          // The search's prices assume that an ordinary count is about 1.
          case DEGREE_CORRECTED ->
              Arrays.stream(positive.strengths()).sum() / (2.0 * positive.edgeCount());
        };
    return positive.reweighted(
        (node, neighbour, weight) -> Math.max((float) (weight / unit), Float.MIN_NORMAL));
  }

  /**
   * Reserves the memory for a discovery in which every pair is an edge, or refuses a graph that is
   * too large for that.
   */
  private static void reserveFullMatrix(
      Shape shape, @Nullable Integer k, Options options, Monitor monitor) {
    if (shape.cells() > MOST_CELLS_WITH_NEGATIVE_WEIGHTS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Negative weights need the full matrix, so the limit is 5,000 nodes (%,d pairs), but"
                  + " there are %,d nodes (%,d pairs). Select fewer nodes, or leave the negative"
                  + " weights out.",
              MOST_CELLS_WITH_NEGATIVE_WEIGHTS,
              shape.size(),
              shape.cells()));
    }
    monitor.reserve(
        Footprint.bytes(
            new GraphSize(shape.size(), shape.cells(), true), shape.isTwoMode(), k, options));
  }

  /** Measures the bands of a fit on the graph as it was given, which undoes the shift. */
  Fit reported(Fit fit, Monitor monitor) {
    return shift > 0
        ? new Fit(graph, model, fit.order(), fit.corners(), fit.didConverge(), monitor)
        : fit;
  }

  DescriptionLength descriptionLength(boolean orderGiven) {
    Shape shape = graph.shape();
    int[] sides =
        shape.isTwoMode()
            ? new int[] {shape.rows(), shape.size() - shape.rows()}
            : new int[] {shape.size()};
    return DescriptionLength.of(model, shape.cells(), orderGiven, sides);
  }
}
