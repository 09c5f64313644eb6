package bands.discovery;

import static bands.discovery.Fitter.BORDERS;
import static bands.discovery.Fitter.ORDER;
import static bands.discovery.Fitter.REFINEMENT;

import bands.discovery.refine.repair.Misplaced;
import bands.discovery.refine.repair.Repair;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A discovery that starts from a stored result, and changes it only as much as the graph changed.
 *
 * <p>The old edges are not known. What shows a change is that nodes or edges were added, or that
 * the stored bands are no longer the best for the stored order. The weight that this touches is the
 * budget of a {@link Repair}. Every update ends by moving {@link Misplaced} nodes until there are
 * none, and does nothing else if no change shows, so a second update returns the same result.
 */
public final class Update {
  // Most changed edges alter no band, so a small visible change stands for a larger real one,
  private static final double UNSEEN = 3;
  // but that guess may disturb at most this share of the weight.
  private static final double MOST_FOR_GUESS = 0.02;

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
   * The best bands for an order that stays close to the stored one. At least one node should have a
   * stored position. The options' start order is not used.
   *
   * @param k null for the stored number of bands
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
    Fit refitted = refit(old, order);
    boolean changed = hasNewEdges || !added.isEmpty() || !isAsGood(old, refitted);
    Fit initial = changed ? refitted : old;
    Fit repaired = changed ? repair(initial, stored, added) : initial;
    Fit refined =
        switch (options.refinement()) {
          case NONE -> repaired;
          case SWAP -> fitter.time(REFINEMENT, () -> fitter.swap(repaired, k));
          case SEARCH -> withoutMisplaced(repaired);
        };
    return fitter.result(initial, refined, k, true);
  }

  /** Of equally good bands the stored ones stay, provided that they are valid. */
  private static boolean isAsGood(Fit old, Fit refitted) {
    return old.bandCount() == refitted.bandCount()
        && old.orBetter(refitted) == old
        && IntStream.range(1, old.bandCount())
            .allMatch(
                band ->
                    old.area(band) > 0
                        && old.totals().get(band).rate() < old.totals().get(band - 1).rate());
  }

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

  /** The weight whose bands may change, from what the refit changed and what added nodes bring. */
  private double budget(Banding stored, Fit refitted, BitSet added) {
    Graph graph = problem.scaled();
    Banding now = Banding.of(graph.shape(), refitted);
    double total = 0;
    double brought = 0;
    double changed = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      monitor.check(node);
      for (int e = graph.start(node); e < graph.end(node) && graph.neighbour(e) < node; e++) {
        int other = graph.neighbour(e);
        total += graph.weight(e);
        if (added.get(node) || added.get(other)) {
          brought += graph.weight(e);
        } else if (stored.band(node, other) != now.band(node, other)) {
          changed += graph.weight(e);
        }
      }
    }
    return Math.max(changed, Math.min(UNSEEN * changed + brought, MOST_FOR_GUESS * total));
  }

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

  /** The fit of the other order if that scores higher, else this one. */
  private Fit better(Fit fit, int[] order) {
    return Arrays.equals(order, fit.order()) ? fit : fit.orBetter(refit(fit, order));
  }

  private Fit refit(Fit earlier, int[] order) {
    return fitter.time(BORDERS, () -> fitter.refit(earlier, order, k));
  }
}
