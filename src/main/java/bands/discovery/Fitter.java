package bands.discovery;

import bands.discovery.border.Borders;
import bands.discovery.border.ExactBorders;
import bands.discovery.border.HeuristicBorders;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.search.Search;
import bands.discovery.refine.swap.SwapRefinement;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.DescriptionLength;
import bands.model.Model;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Does the work that a fresh discovery ({@link Pipeline}) and an {@link Update} have in common. It
 * fits bands to any order with the borders that the options ask for, times the phases, and turns
 * the last fit into a {@link Result} with its warnings.
 */
final class Fitter {
  static final String ORDER = "order";
  static final String BORDERS = "borders";
  static final String REFINEMENT = "refinement";

  private final Problem problem;
  private final Options options;
  private final Workers workers;
  private final Monitor monitor;
  private final Stopwatch stopwatch;
  private final Fit baseline;
  private final DescriptionLength length;

  /**
   * Prepares the graph for its model, and scores it as a single band.
   *
   * @param k the number of bands, or null if it is to be chosen
   */
  Fitter(Graph graph, @Nullable Integer k, Options options, Workers workers) {
    this.options = options;
    this.workers = workers;
    monitor = workers.monitor();
    stopwatch = new Stopwatch(monitor, ORDER, BORDERS, REFINEMENT);
    problem = Problem.of(graph, k, options, monitor);
    baseline =
        new Fit(
            graph,
            problem.model(),
            Permutations.identity(graph.nodeCount()),
            new int[0][],
            true,
            monitor);
    length =
        problem.descriptionLength(
            options.givenOrder() != null && options.refinement() == Options.Refinement.NONE);
  }

  Problem problem() {
    return problem;
  }

  /** Returns the fit of a single band, with which all other scores are compared. */
  Fit baseline() {
    return baseline;
  }

  DescriptionLength length() {
    return length;
  }

  <T> T time(String phase, Supplier<T> work) {
    return stopwatch.time(phase, work);
  }

  /** Returns the best k bands for the order. */
  Fit fit(int[] order, int k) {
    return fit(order, k, List.of());
  }

  /**
   * Returns the best k bands for the order, with a hint that saves time and does not change them.
   *
   * @param similar bands of about the densities that are expected, with areas by {@link Exposure}
   */
  Fit fit(int[] order, int k, List<Totals> similar) {
    Borders borders = borders(order);
    borders.expectCutsNear(Totals.thresholds(problem.model(), similar));
    return Fit.of(problem.positive(), problem.model(), order, borders, k, monitor);
  }

  /**
   * Returns the best k bands for an order that differs little from that of an earlier fit, whose
   * densities serve as the hint.
   */
  Fit refit(Fit earlier, int[] order, int k) {
    Exposure exposure = Fit.exposure(problem.positive(), problem.model(), earlier.order());
    return fit(order, k, Totals.of(exposure.areas(earlier.corners()), earlier.weights()));
  }

  /**
   * Returns the best bands for the order at the densities of an earlier fit. That takes less than
   * half the time of {@link #refit}, but other densities may score a little higher.
   */
  Fit redraw(Fit earlier, int[] order) {
    PricedOrder priced = PricedOrder.of(problem.positive(), problem.model(), earlier);
    int[] oldPositions = Arrays.stream(order).map(node -> priced.positions[node]).toArray();
    int[][] corners = priced.rearranged(oldPositions, workers).reaches;
    return new Fit(problem.positive(), problem.model(), order, corners, true, monitor);
  }

  /** Returns the borders of the order, exact or heuristic as the options say. */
  Borders borders(int[] order) {
    Exposure exposure = Fit.exposure(problem.positive(), problem.model(), order);
    return options.borders() == Options.BorderMethod.EXACT
        ? new ExactBorders(problem.positive(), order, exposure, workers)
        : HeuristicBorders.find(
            problem.positive(),
            order,
            exposure,
            options.maxIterations(),
            options.randomSeed(),
            monitor);
  }

  /**
   * Returns the bands that guide the search or a repair of this fit's order. They must be exact, at
   * most {@link Search#MOST_BANDS}, and fitted to the scaled graph. The given fit is returned if it
   * already meets all three conditions.
   */
  Fit steering(Fit fit, int k) {
    boolean usable =
        problem.scaled() == problem.positive()
            && k <= Search.MOST_BANDS
            && options.borders() == Options.BorderMethod.EXACT;
    return usable
        ? fit
        : Fit.exact(
            problem.scaled(),
            problem.model(),
            fit.order(),
            Math.min(k, Search.MOST_BANDS),
            workers);
  }

  /** Refines the fit by the paper's swaps, for as long as they raise the score. */
  Fit swap(Fit fit, int k) {
    return SwapRefinement.refine(problem.positive(), fit, order -> fit(order, k), monitor);
  }

  /**
   * Makes the result, measured on the graph as it was given.
   *
   * @param initial the fit before refinement
   * @param k the number of bands that was asked for, or null if it was chosen
   * @param orderConverged false if the eigenvector behind the initial order did not converge
   */
  Result result(Fit initial, Fit refined, @Nullable Integer k, boolean orderConverged) {
    Fit fit = problem.reported(refined, monitor);
    List<Band> bands = Band.all(problem.graph(), fit, monitor);
    List<String> warnings = new ArrayList<>();
    if (k == null && bands.size() == 1) {
      warnings.add(Warnings.oneBand(length.isOrderGiven()));
    }
    if (k != null && bands.size() < k) {
      warnings.add(Warnings.fewerBands(k, bands.size()));
    }
    if (!orderConverged) {
      warnings.add(Warnings.EIGENVECTOR);
    }
    if (!fit.didConverge()) {
      warnings.add(Warnings.heuristicStopped(options.maxIterations()));
    }
    if (problem.model() != Model.DEGREE_CORRECTED && Hubs.dominate(problem.graph(), bands)) {
      warnings.add(Warnings.HUBS);
    }
    return new ResultRecord(
        Banding.of(problem.graph().shape(), fit),
        bands,
        fit.score(),
        problem.reported(initial, monitor).score(),
        baseline.score(),
        length.nats(fit.bandCount(), fit.score(), baseline.score()),
        Groups.components(problem.graph(), monitor).count(),
        orderConverged && fit.didConverge(),
        List.copyOf(warnings),
        stopwatch.millis());
  }
}
