package bands.discovery;

import static bands.discovery.Fitter.BORDERS;
import static bands.discovery.Fitter.ORDER;
import static bands.discovery.Fitter.REFINEMENT;

import bands.discovery.border.Borders;
import bands.discovery.count.BandCount;
import bands.discovery.count.NoiseTest;
import bands.discovery.order.Ordering;
import bands.discovery.refine.search.ClusterSearch;
import bands.discovery.refine.search.Search;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads one fresh discovery through its steps. It makes the start orders, fits bands to each,
 * refines the orders, and fits bands to the best one again. The refined fit is kept only if it
 * scores higher than the best start.
 *
 * <p>If k is left out, the order is refined for {@link BandCount#PROVISIONAL_BANDS} bands, and k is
 * chosen on that order.
 */
final class Pipeline {

  private final Fitter fitter;
  private final Problem problem;
  private final Options options;
  private final Workers workers;
  private final Monitor monitor;
  private final List<Ordering> starts;
  private final int roundsOnNodes;

  /**
   * Prepares the graph and makes the start orders.
   *
   * @param k the number of bands, or null if it is to be chosen
   */
  Pipeline(Graph graph, @Nullable Integer k, Options options, Workers workers) {
    this.options = options;
    this.workers = workers;
    monitor = workers.monitor();
    fitter = new Fitter(graph, k, options, workers);
    problem = fitter.problem();
    int rounds = options.refinementRounds(problem.graph());
    ClusterSearch clusters =
        new ClusterSearch(
            problem.scaled(),
            problem.model(),
            Objects.requireNonNullElse(k, BandCount.PROVISIONAL_BANDS),
            rounds,
            options.randomSeed(),
            workers);
    starts =
        fitter.time(
            ORDER,
            () ->
                Starts.of(
                    problem.scaled(),
                    options.withModel(problem.model()),
                    clusters.isWorthwhile() ? clusters::improve : null,
                    workers));
    roundsOnNodes = rounds - clusters.roundsSaved();
  }

  /** Discovers k bands. */
  Result discover(int k) {
    List<Fit> fits = fitStarts(k);
    Fit initial = Fit.best(fits);
    if (options.refinement() == Options.Refinement.SWAP) {
      return result(initial, swap(fits, k), k);
    }
    if (options.refinement() == Options.Refinement.NONE) {
      return result(initial, initial, k);
    }
    Search.Found found = search(fits, k);
    if (Arrays.equals(found.order(), initial.order())) {
      return result(initial, initial, k);
    }
    // The search's densities are those of the scaled graph, whose weights may have another unit.
    List<Totals> similar = problem.scaled() == problem.positive() ? found.bands() : List.of();
    Fit refined = fitter.time(BORDERS, () -> fitter.fit(found.order(), k, similar));
    return result(initial, initial.orBetter(refined), k);
  }

  /** Discovers bands and chooses their number, on the same order that a profile uses. */
  Result discover() {
    SharedOrder shared = sharedOrder();
    Fit chosen = fitter.time(BORDERS, () -> fitChosenBands(shared.order));
    int k = chosen.bandCount();
    Fit initial =
        Arrays.equals(shared.start, shared.order)
            ? chosen
            : fitter.time(BORDERS, () -> fitter.fit(shared.start, k));
    return result(initial, initial.orBetter(chosen), null);
  }

  /** Returns the best bands for each k up to maxK. */
  List<Candidate> profile(int maxK) {
    int[] order = sharedOrder().order;
    boolean noise = isNoise(order);
    Borders borders = fitter.borders(order);
    return Profile.candidates(fitter, borders, maxK, noise ? 1 : chooseK(borders), monitor);
  }

  /** The best start, and the refined order that all values of k share. */
  @SuppressWarnings("ArrayRecordComponent")
  private record SharedOrder(int[] start, int[] order) {}

  private SharedOrder sharedOrder() {
    if (starts.size() == 1 && options.refinement() == Options.Refinement.NONE) {
      return new SharedOrder(starts.get(0).nodes(), starts.get(0).nodes());
    }
    List<Fit> fits = fitStarts(BandCount.PROVISIONAL_BANDS);
    return new SharedOrder(Fit.best(fits).order(), refine(fits, BandCount.PROVISIONAL_BANDS));
  }

  private Fit fitChosenBands(int[] order) {
    boolean noise = isNoise(order);
    Borders borders = fitter.borders(order);
    int k = noise ? 1 : chooseK(borders);
    return Fit.of(problem.positive(), problem.model(), order, borders, k, monitor);
  }

  private int chooseK(Borders borders) {
    return BandCount.choose(problem.positive(), problem.model(), borders, fitter.length(), monitor);
  }

  /**
   * Returns whether the graph looks random. An order that was given and not refined cannot have
   * been fitted to noise, so it skips the test.
   */
  private boolean isNoise(int[] order) {
    return !fitter.length().isOrderGiven()
        && !new NoiseTest(problem.scaled(), problem.model(), workers)
            .findsStructure(order, fitter.length(), options.randomSeed());
  }

  private int[] refine(List<Fit> fits, int k) {
    return switch (options.refinement()) {
      case NONE -> Fit.best(fits).order();
      case SWAP -> swap(fits, k).order();
      case SEARCH -> search(fits, k).order();
    };
  }

  private Fit swap(List<Fit> fits, int k) {
    return fitter.time(
        REFINEMENT, () -> Fit.best(workers.map(fits.size(), i -> fitter.swap(fits.get(i), k))));
  }

  private Search.Found search(List<Fit> fits, int k) {
    Graph scaled = problem.scaled();
    Search.Plan plan =
        new Search.Plan(Effort.chains(GraphSize.of(scaled)), roundsOnNodes, options.randomSeed());
    return fitter.time(
        REFINEMENT,
        () -> {
          List<Fit> steering = workers.map(fits.size(), i -> fitter.steering(fits.get(i), k));
          return Search.improve(scaled, problem.model(), steering, plan, workers);
        });
  }

  private List<Fit> fitStarts(int k) {
    return fitter.time(
        BORDERS, () -> workers.map(starts.size(), i -> fitter.fit(starts.get(i).nodes(), k)));
  }

  private Result result(Fit initial, Fit refined, @Nullable Integer k) {
    boolean orderConverged =
        starts.stream()
            .allMatch(
                start -> start.didConverge() || !Arrays.equals(start.nodes(), initial.order()));
    return fitter.result(initial, refined, k, orderConverged);
  }
}
