package bands.discovery;

import static bands.discovery.Fitter.BORDERS;
import static bands.discovery.Fitter.ORDER;
import static bands.discovery.Fitter.REFINEMENT;

import bands.discovery.refine.repair.Misplaced;
import bands.discovery.refine.repair.Repair;
import bands.discovery.segment.Fit;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A discovery that starts from a stored result, and changes it only as much as the graph has
 * changed.
 *
 * <p>A stored result does not say which edges it was made for, so a change must be inferred. It
 * shows in added nodes or edges, or in stored bands that are no longer the best for the stored
 * order. The update appends the added nodes ({@link Newcomers}), refits the bands, and lets a
 * {@link Repair} move nodes. The weight that the change touches is the repair's budget.
 *
 * <p>With the default refinement, every update ends by moving {@link Misplaced} nodes until there
 * are none. If no change shows it does nothing else, so a second update returns the same result.
 */
public final class Update {
  /**
   * Most changed edges alter no band, so the real change is guessed to be this many times the
   * visible one. The factor was chosen by trial, to keep an update's score within 3% of a fresh
   * discovery's.
   */
  private static final double REAL_PER_VISIBLE_CHANGE = 3;

  /**
   * The guess may raise the budget to at most this share of all weight, so that nearly all edges
   * keep their bands.
   */
  private static final double MOST_GUESSED_SHARE = 0.02;

  private final Fitter fitter;
  private final Problem problem;
  private final Options options;
  private final Workers workers;
  private final Monitor monitor;
  private final int k;

  private Update(Graph graph, int k, Options options, Workers workers) {
    this.k = k;
    this.options = options;
    this.workers = workers;
    monitor = workers.monitor();
    fitter = new Fitter(graph, k, options, workers);
    problem = fitter.problem();
  }

  /**
   * Returns the best bands for an order that stays close to the stored one. At least one node
   * should have a stored position. The options' start order is not used.
   *
   * @param k the number of bands, or null to keep the stored number
   */
  public static Result discover(
      Graph graph, StoredOrder stored, @Nullable Integer k, Options options, Monitor monitor) {
    int bands = Objects.requireNonNullElse(k, stored.bandCount());
    Discovery.requireBands(bands);
    Banding banding = stored.banding(graph.shape());
    try (Workers workers = new Workers(options.concurrency(), monitor)) {
      return new Update(graph, bands, options, workers)
          .from(banding, stored.added(), stored.hasNewEdges());
    }
  }

  private Result from(Banding stored, BitSet added, boolean hasNewEdges) {
    Fit old = stored.fit(problem.positive(), problem.model(), monitor);
    int[] order =
        added.isEmpty()
            ? old.order()
            : fitter.time(
                ORDER, () -> Newcomers.append(problem, stored, added, k, options, workers));
    boolean grown = hasNewEdges || !added.isEmpty();
    // In a large graph the exact fits take most of the time. If a repair is sure to follow, the
    // bands only have to guide it, and can keep the stored densities.
    boolean rough =
        grown
            && options.refinement() == Options.Refinement.SEARCH
            && options.borders() == Options.BorderMethod.EXACT
            && Effort.outgrowsCaches(GraphSize.of(problem.graph()))
            && k > 1
            && old.bandCount() == k;
    Fit refitted =
        rough ? fitter.time(BORDERS, () -> fitter.redraw(old, order)) : refit(old, order);
    boolean changed = grown || !isAsGood(old, refitted);
    Fit initial = changed ? refitted : old;
    Fit repaired = changed ? repair(initial, stored, added) : initial;
    if (rough && repaired == initial) {
      repaired = refit(initial, order);
    }
    return fitter.result(initial, finish(repaired), k, true);
  }

  /** Ends the update as the refinement asks. */
  private Fit finish(Fit repaired) {
    return switch (options.refinement()) {
      case NONE -> repaired;
      case SWAP -> fitter.time(REFINEMENT, () -> fitter.swap(repaired, k));
      case SEARCH -> withoutMisplaced(repaired);
    };
  }

  /**
   * Returns whether the stored bands can stay: the refitted ones are no better, and the stored ones
   * still have cells and falling densities.
   */
  private static boolean isAsGood(Fit old, Fit refitted) {
    return old.bandCount() == refitted.bandCount()
        && old.orBetter(refitted) == old
        && IntStream.range(1, old.bandCount())
            .allMatch(
                band ->
                    old.area(band) > 0
                        && old.totals().get(band).rate() < old.totals().get(band - 1).rate());
  }

  /**
   * Places the added nodes and, if the refinement is the search, also moves stored nodes within the
   * budget.
   */
  private Fit repair(Fit start, Banding stored, BitSet added) {
    boolean searching = options.refinement() == Options.Refinement.SEARCH;
    if (start.bandCount() < 2 || (!searching && added.isEmpty())) {
      return start;
    }
    int[] order =
        fitter.time(
            REFINEMENT,
            () -> {
              double budget = searching ? budget(stored, start, added) : Repair.ONLY_ADDED;
              return new Repair(
                      problem.scaled(),
                      problem.model(),
                      fitter.steering(start, k),
                      added,
                      budget,
                      workers)
                  .improve(options.refinementRounds(problem.graph()), options.randomSeed());
            });
    return better(start, order);
  }

  /**
   * Returns the weight of the edges whose bands the repair may change. It follows from the weight
   * whose band the refit has changed, and from the weight that the added nodes bring.
   */
  private double budget(Banding stored, Fit refitted, BitSet added) {
    Graph graph = problem.scaled();
    Banding now = Banding.of(graph.shape(), refitted);
    double total = 0;
    double ofAddedNodes = 0;
    double changed = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      monitor.check(node);
      for (int e = graph.start(node); e < graph.end(node) && graph.neighbour(e) < node; e++) {
        int other = graph.neighbour(e);
        total += graph.weight(e);
        if (added.get(node) || added.get(other)) {
          ofAddedNodes += graph.weight(e);
        } else if (stored.band(node, other) != now.band(node, other)) {
          changed += graph.weight(e);
        }
      }
    }
    return Math.max(
        changed,
        Math.min(REAL_PER_VISIBLE_CHANGE * changed + ofAddedNodes, MOST_GUESSED_SHARE * total));
  }

  /** Moves misplaced nodes and refits the bands, until that no longer raises the score. */
  private Fit withoutMisplaced(Fit start) {
    Fit fit = start;
    while (fit.bandCount() > 1) {
      Fit current = fit;
      int[] order =
          fitter.time(
              REFINEMENT,
              () ->
                  Misplaced.move(
                      problem.scaled(), problem.model(), fitter.steering(current, k), workers));
      fit = better(current, order);
      if (fit == current) {
        break;
      }
    }
    return fit;
  }

  /** Returns the fit of the other order if that scores higher, and else the given fit. */
  private Fit better(Fit fit, int[] order) {
    return Arrays.equals(order, fit.order()) ? fit : fit.orBetter(refit(fit, order));
  }

  private Fit refit(Fit earlier, int[] order) {
    return fitter.time(BORDERS, () -> fitter.refit(earlier, order, k));
  }
}
