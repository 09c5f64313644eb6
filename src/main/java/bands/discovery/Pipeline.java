package bands.discovery;

import bands.border.Borders;
import bands.border.ExactBorders;
import bands.border.HeuristicBorders;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Workers;
import bands.model.DescriptionLength;
import bands.model.Model;
import bands.order.Ordering;
import bands.refine.Search;
import bands.refine.SwapRefinement;
import bands.segment.Fit;
import bands.segment.Segmenter;
import bands.segment.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One discovery: order, find borders, segment, refine. */
final class Pipeline {
  /** The bands that shape the order while their number is still open. */
  static final int SCOUTING_BANDS = 4;

  private static final String ORDER = "order";
  private static final String BORDERS = "borders";
  private static final String REFINEMENT = "refinement";

  private final Problem problem;
  private final Options options;
  private final Workers workers;
  private final Monitor monitor;
  private final Stopwatch stopwatch;
  private final Fit baseline;
  private final DescriptionLength length;
  private final List<Ordering> starts;

  /** The number of bands, if it is known, serves only to reserve memory. */
  Pipeline(Graph graph, @Nullable Integer k, Options options, Workers workers) {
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
    starts = stopwatch.time(ORDER, () -> Starts.of(problem.guide(), options, workers));
  }

  /** The best start and what refinement made of it. */
  private record Refined(Fit initial, Fit refined) {}

  Result discover(int k) {
    return result(refine(k), k);
  }

  /** Chooses k on the order that a profile would use. */
  Result discover() {
    Fit shared = refine(SCOUTING_BANDS).refined;
    int k = stopwatch.time(BORDERS, () -> shortestDescription(borders(shared.order())));
    if (k > Footprint.ASSUMED_BANDS) {
      monitor.reserve((starts.size() + 1) * Footprint.fitBytes(GraphSize.of(problem.graph()), k));
    }
    List<Fit> fits = fitStarts(k);
    Fit initial = Fit.best(fits);
    Fit refined =
        k == 1 || options.refinement() == Options.Refinement.NONE
            ? initial
            : initial.orBetter(stopwatch.time(BORDERS, () -> fit(shared.order(), k)));
    return result(new Refined(initial, refined), refined.bandCount());
  }

  List<Candidate> profile(int maxK) {
    Fit shared = refine(SCOUTING_BANDS).refined;
    return candidates(borders(shared.order()), maxK);
  }

  /** Tries more bands only while the most that were tried are the best. */
  private int shortestDescription(Borders borders) {
    for (int maxK = Footprint.ASSUMED_BANDS; ; maxK = Math.min(2 * maxK, Options.MAX_BANDS)) {
      int k = Candidate.best(candidates(borders, maxK)).k();
      if (k < maxK || maxK == Options.MAX_BANDS) {
        return k;
      }
    }
  }

  private List<Candidate> candidates(Borders borders, int maxK) {
    Segmenter segmenter = new Segmenter(borders, problem.model(), monitor);
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 1; k <= maxK; k++) {
      monitor.progress(BORDERS, (k - 1.0) / maxK);
      List<Totals> bands = segmenter.totals(k);
      double score =
          Math.min(
              problem.model() == Model.GAUSSIAN ? 0 : Double.MAX_VALUE,
              baseline.score() + Totals.gain(problem.model(), bands));
      List<Double> densities =
          bands.stream()
              .map(band -> band.area() == 0 ? 0 : band.weight() / band.area() - problem.shift())
              .toList();
      candidates.add(
          new Candidate(k, score, length.nats(bands.size(), score, baseline.score()), densities));
    }
    return candidates;
  }

  private Refined refine(int k) {
    List<Fit> fits = fitStarts(k);
    Fit initial = Fit.best(fits);
    Fit refined =
        switch (options.refinement()) {
          case NONE -> initial;
          case SWAP ->
              stopwatch.time(
                  REFINEMENT,
                  () ->
                      Fit.best(
                          workers.map(
                              fits.size(),
                              i ->
                                  SwapRefinement.refine(
                                      problem.positive(),
                                      fits.get(i),
                                      order -> fit(order, k),
                                      monitor))));
          case SEARCH -> {
            int[] order = stopwatch.time(REFINEMENT, () -> search(fits, k));
            yield Arrays.equals(order, initial.order())
                ? initial
                : initial.orBetter(stopwatch.time(BORDERS, () -> fit(order, k)));
          }
        };
    return new Refined(initial, refined);
  }

  private int[] search(List<Fit> fits, int k) {
    Graph guide = problem.guide();
    boolean usable =
        guide == problem.positive()
            && k <= Search.MOST_BANDS
            && options.borders() == Options.BorderMethod.EXACT;
    List<Fit> guides =
        usable
            ? fits
            : workers.map(
                fits.size(),
                i ->
                    Fit.exact(
                        guide,
                        problem.model(),
                        fits.get(i).order(),
                        Math.min(k, Search.MOST_BANDS),
                        workers));
    return Search.improve(
        guide,
        problem.model(),
        guides,
        options.refinementRounds(problem.graph()),
        options.randomSeed(),
        workers);
  }

  private List<Fit> fitStarts(int k) {
    return stopwatch.time(
        BORDERS, () -> workers.map(starts.size(), i -> fit(starts.get(i).nodes(), k)));
  }

  private Fit fit(int[] order, int k) {
    return Fit.of(problem.positive(), problem.model(), order, borders(order), k, monitor);
  }

  private Borders borders(int[] order) {
    return options.borders() == Options.BorderMethod.EXACT
        ? new ExactBorders(problem.positive(), order, workers)
        : HeuristicBorders.find(
            problem.positive(), order, options.maxIterations(), options.randomSeed(), monitor);
  }

  private Result result(Refined fits, int k) {
    Fit fit = problem.reported(fits.refined, monitor);
    boolean orderConverged =
        starts.stream()
            .allMatch(
                start ->
                    start.didConverge() || !Arrays.equals(start.nodes(), fits.initial.order()));
    List<String> warnings = new ArrayList<>();
    if (fit.bandCount() < k) {
      warnings.add(
          "Asked for "
              + k
              + " bands, but this order has only "
              + fit.bandCount()
              + " of different density.");
    }
    if (!orderConverged) {
      warnings.add(
          "The eigenvector behind the start order did not converge. The bands are still fitted to"
              + " the order that was reached.");
    }
    if (!fit.didConverge()) {
      warnings.add(
          "The heuristic stopped after "
              + options.maxIterations()
              + " iterations. Raise maxIterations, or use exact borders.");
    }
    return new ResultRecord(
        Banding.of(problem.graph().shape(), fit),
        Band.all(fit),
        fit.score(),
        problem.reported(fits.initial, monitor).score(),
        baseline.score(),
        length.nats(fit.bandCount(), fit.score(), baseline.score()),
        Groups.components(problem.graph(), monitor).count(),
        orderConverged && fit.didConverge(),
        List.copyOf(warnings),
        stopwatch.millis());
  }
}
