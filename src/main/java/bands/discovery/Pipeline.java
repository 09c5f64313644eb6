package bands.discovery;

import bands.border.Borders;
import bands.border.ExactBorders;
import bands.border.HeuristicBorders;
import bands.graph.Exposure;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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

  /** The number of bands is null if it is to be chosen. */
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
    starts =
        stopwatch.time(
            ORDER, () -> Starts.of(problem.guide(), options.withModel(problem.model()), workers));
  }

  Result discover(int k) {
    List<Fit> fits = fitStarts(k);
    Fit initial = Fit.best(fits);
    if (options.refinement() == Options.Refinement.SWAP) {
      return result(initial, swap(fits, k), k);
    }
    int[] order = refine(fits, k);
    return result(
        initial,
        Arrays.equals(order, initial.order())
            ? initial
            : initial.orBetter(stopwatch.time(BORDERS, () -> fit(order, k))),
        k);
  }

  /** Chooses k on the order that a profile would use. */
  Result discover() {
    Scouted scouted = scout();
    Fit chosen = stopwatch.time(BORDERS, () -> fitChosenBands(scouted.order));
    int k = chosen.bandCount();
    Fit initial =
        Arrays.equals(scouted.start, scouted.order)
            ? chosen
            : stopwatch.time(BORDERS, () -> fit(scouted.start, k));
    return result(initial, initial.orBetter(chosen), null);
  }

  List<Candidate> profile(int maxK) {
    int[] order = scout().order;
    boolean noise = isNoise(order);
    BandCount count = new BandCount(problem, borders(order), length, monitor);
    return count.candidates(maxK, noise ? 1 : count.choose(), baseline);
  }

  /** The best start, and the order that all values of k share. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scouted(int[] start, int[] order) {}

  private Scouted scout() {
    if (starts.size() == 1 && options.refinement() == Options.Refinement.NONE) {
      return new Scouted(starts.get(0).nodes(), starts.get(0).nodes());
    }
    List<Fit> fits = fitStarts(SCOUTING_BANDS);
    return new Scouted(Fit.best(fits).order(), refine(fits, SCOUTING_BANDS));
  }

  private Fit fitChosenBands(int[] order) {
    boolean noise = isNoise(order);
    Borders borders = borders(order);
    int k = noise ? 1 : new BandCount(problem, borders, length, monitor).choose();
    if (k > Footprint.ASSUMED_BANDS) {
      monitor.reserve(2 * Footprint.fitBytes(GraphSize.of(problem.graph()), k));
    }
    return Fit.of(problem.positive(), problem.model(), order, borders, k, monitor);
  }

  private boolean isNoise(int[] order) {
    return !length.isOrderGiven()
        && !new NoiseTest(problem, workers).findsStructure(order, length, options.randomSeed());
  }

  private int[] refine(List<Fit> fits, int k) {
    return switch (options.refinement()) {
      case NONE -> Fit.best(fits).order();
      case SWAP -> swap(fits, k).order();
      case SEARCH -> stopwatch.time(REFINEMENT, () -> search(fits, k));
    };
  }

  private Fit swap(List<Fit> fits, int k) {
    IntFunction<Fit> swapped =
        i ->
            SwapRefinement.refine(problem.positive(), fits.get(i), order -> fit(order, k), monitor);
    return stopwatch.time(REFINEMENT, () -> Fit.best(workers.map(fits.size(), swapped)));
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
            new Search.Effort(
                Search.runs(GraphSize.of(guide)),
                options.refinementRounds(problem.graph()),
                options.randomSeed()),
            workers)
        .order();
  }

  private List<Fit> fitStarts(int k) {
    return stopwatch.time(
        BORDERS, () -> workers.map(starts.size(), i -> fit(starts.get(i).nodes(), k)));
  }

  private Fit fit(int[] order, int k) {
    return Fit.of(problem.positive(), problem.model(), order, borders(order), k, monitor);
  }

  private Borders borders(int[] order) {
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

  private Result result(Fit initial, Fit refined, @Nullable Integer k) {
    Fit fit = problem.reported(refined, monitor);
    boolean orderConverged =
        starts.stream()
            .allMatch(
                start -> start.didConverge() || !Arrays.equals(start.nodes(), initial.order()));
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
