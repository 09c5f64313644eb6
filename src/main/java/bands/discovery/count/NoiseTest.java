package bands.discovery.count;

import bands.discovery.border.ExactBorders;
import bands.discovery.order.MultilevelOrder;
import bands.discovery.order.Ordering;
import bands.discovery.order.TwoModeOrder;
import bands.discovery.refine.search.Search;
import bands.discovery.segment.Fit;
import bands.discovery.segment.StrengthProducts;
import bands.discovery.segment.Totals;
import bands.graph.Effort;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Shuffles;
import bands.graph.Sides;
import bands.model.DescriptionLength;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A statistical test of whether a graph has more structure than the search finds in a random graph.
 * A graph that fails it gets a single band.
 *
 * <p>The graph passes at once if two bands gain more than it costs to describe them and their
 * order. That settles most large graphs, but asks too much of small and sparse ones. For those, a
 * short search is made on the graph and on shuffled copies of it, until it is clear whether the
 * graph gains more than the copies.
 *
 * <p>A one-mode graph that fails has two more chances. It is compared with copies that keep its
 * degrees, and a weighted graph with two sides also takes the test of {@link TableNoise}. Passing
 * either shows that it is not random, whatever the model.
 */
public final class NoiseTest {
  /**
   * Among random graphs of one size, the gain's standard deviation is about this multiple of the
   * gain's square root, at any size and density.
   */
  private static final double DEVIATION_PER_ROOT_OF_GAIN = 0.6;

  /**
   * The standard deviation is at least this share of the gain, because in a large graph the
   * search's own luck matters more than the shuffle.
   */
  private static final double LEAST_DEVIATION_SHARE = 0.007;

  /**
   * The graph must lead its copies by this many standard deviations. About one random graph in a
   * hundred does.
   */
  private static final double LEAD = 2.25;

  /**
   * The lead needed in the second comparison. It is higher, because that comparison gives a random
   * graph a second chance.
   */
  private static final double SECOND_LEAD = 3;

  /**
   * The trials stop early once the measured lead is this many standard errors above or below the
   * required one.
   */
  private static final double ERRORS_TO_STOP_EARLY = 2.5;

  /**
   * The variance of the lead in one trial, in squared standard deviations: 1 for the shuffled copy,
   * and a half for the luck of the search on the graph itself.
   */
  private static final double TRIAL_VARIANCE = 1.5;

  /**
   * The graph itself is searched only in so many trials, since its gain varies less than that of
   * the copies.
   */
  private static final int MOST_OWN_TRIALS = 4;

  /**
   * A trial's search gets the default rounds divided by this, which keeps the test cheap beside the
   * real search.
   */
  private static final int ROUNDS_DIVISOR = 8;

  /**
   * Weights are capped at this multiple of their geometric mean, or a few giant ones would decide
   * alone. The multiple was chosen by trial.
   */
  private static final double WEIGHT_CAP = 4;

  private final Graph scaled;

  /**
   * The scaled graph with its weights capped, which is the one that is compared with its copies.
   */
  private final Graph graph;

  private final Model model;
  private final Workers workers;

  public NoiseTest(Graph scaled, Model fitted, Workers workers) {
    this.scaled = scaled;
    this.graph = scaled.isWeighted() ? capped(scaled) : scaled;
    this.workers = workers;
    if (fitted == Model.DEGREE_CORRECTED) {
      model = Model.DEGREE_CORRECTED;
    } else {
      model = graph.allWeights(Model.BERNOULLI::holds) ? Model.BERNOULLI : Model.POISSON;
    }
  }

  /**
   * Returns the bytes that the test takes, including a shuffled copy of the graph and a search on
   * it.
   */
  public static long bytes(GraphSize size, int threads) {
    long ordering = Math.max(Shuffles.bytes(size), MultilevelOrder.bytes(size, 0));
    long fitting =
        Math.max(
            ExactBorders.bytes(size, threads), Search.bytes(size, BandCount.PROVISIONAL_BANDS, 1));
    long widths = size.perNode(3 * Exposure.BYTES_PER_NODE + StrengthProducts.BYTES_PER_NODE);
    long cappedWeights = size.perWeight(2 * Double.BYTES);
    long searching = size.graphBytes() + Math.max(ordering, fitting + widths);
    return cappedWeights
        + Math.max(searching, size.weighted() ? TableNoise.bytes(size, threads) : 0);
  }

  /**
   * Returns the graph with its weights capped and then divided by the cap, so that they are at most
   * 1 and have no unit.
   */
  static Graph capped(Graph graph) {
    double logs = 0;
    for (int e = 0; e < 2 * graph.edgeCount(); e++) {
      logs += Math.log(graph.weight(e));
    }
    double cap =
        Math.min(graph.highestWeight(), WEIGHT_CAP * Math.exp(logs / (2.0 * graph.edgeCount())));
    return graph.reweighted(
        (node, neighbour, weight) -> Math.max((float) Math.min(1, weight / cap), Float.MIN_NORMAL));
  }

  /**
   * Returns whether the graph differs from a random one.
   *
   * @param order the best order that is known for the graph
   */
  public boolean findsStructure(int[] order, DescriptionLength length, long seed) {
    Fit two = Fit.exact(graph, model, order, 2, workers);
    if (two.bandCount() < 2) {
      return false;
    }
    return Totals.gain(model, two.totals()) > length.costOfTwoBands(two.corners()[0])
        || beatsShuffles(model, LEAD, seed)
        || (!graph.shape().isTwoMode() && standsOutGivenItsDegrees(seed));
  }

  /** Gives the graph its two further chances, against copies that keep each node's degree. */
  private boolean standsOutGivenItsDegrees(long seed) {
    if (model != Model.DEGREE_CORRECTED
        && beatsShuffles(Model.DEGREE_CORRECTED, SECOND_LEAD, seed)) {
      return true;
    }
    return scaled.lightestEdge() < scaled.highestWeight()
        && Sides.of(scaled, workers.monitor())
            .filter(sides -> new TableNoise(scaled, sides, workers).beatsShuffles(seed))
            .isPresent();
  }

  /**
   * Returns whether the search gains more on the graph than on its copies, by the given number of
   * standard deviations. After few trials it asks for more, since the lead is then less certain.
   */
  private boolean beatsShuffles(Model trialModel, double leastLead, long seed) {
    GraphSize size = GraphSize.of(graph);
    double unit = graph.allWeights(Model.BERNOULLI::holds) ? 1 : Dispersion.of(graph).ofOneBand();
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    DoubleSummaryStatistics shuffled = new DoubleSummaryStatistics();
    for (int trial = 1; ; trial++) {
      long trialSeed = HashCommon.murmurHash3(seed * 31 + trial);
      if (trial <= MOST_OWN_TRIALS) {
        own.accept(gain(graph, trialModel, trialSeed) / unit);
      }
      shuffled.accept(gain(shuffle(trialModel, trialSeed), trialModel, trialSeed) / unit);
      double noise = Math.max(1, shuffled.getAverage());
      double deviation =
          Math.max(DEVIATION_PER_ROOT_OF_GAIN * Math.sqrt(noise), LEAST_DEVIATION_SHARE * noise);
      double lead = (own.getAverage() - noise) / deviation;
      double error = Math.sqrt(TRIAL_VARIANCE / trial);
      // There are at most as many trials as the real search has chains, which keeps the test's time
      // in proportion to the search's.
      if (trial == Effort.chains(size)
          || Math.abs(lead - leastLead) > ERRORS_TO_STOP_EARLY * error) {
        return lead > leastLead * Math.hypot(1, error);
      }
    }
  }

  /**
   * Returns a random copy. The degree-corrected model takes the degrees as given, so its copies
   * must keep them.
   */
  private Graph shuffle(Model trialModel, long seed) {
    return trialModel == Model.DEGREE_CORRECTED
        ? Shuffles.ofEnds(graph, seed, workers.monitor())
        : Shuffles.ofCells(graph, seed, workers.monitor());
  }

  /** Returns how much one start and a short search gain over a single band. */
  private double gain(Graph trial, Model trialModel, long seed) {
    Ordering start =
        trial.shape().isTwoMode()
            ? TwoModeOrder.byDegree(trial)
            : MultilevelOrder.order(
                trial, trialModel == Model.DEGREE_CORRECTED, 0, seed, null, workers);
    Fit fit = Fit.exact(trial, trialModel, start.nodes(), BandCount.PROVISIONAL_BANDS, workers);
    Search.Plan plan =
        new Search.Plan(1, Effort.searchRounds(GraphSize.of(trial)) / ROUNDS_DIVISOR, seed);
    return Search.improve(trial, trialModel, List.of(fit), plan, workers).gain();
  }
}
