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
 * Tells whether a graph has more structure than a search finds in any random graph.
 *
 * <p>It has if two bands gain more than it costs to state them and their order. That settles most
 * large graphs, but it asks too much of small and thin ones. For those, a short search runs on the
 * graph and on shuffled copies, until their gains clearly differ or clearly do not.
 *
 * <p>A graph that fails may still differ from random graphs with its degrees, or in the {@link
 * TableNoise}. It is then no random graph, whatever the model.
 */
public final class NoiseTest {
  // Over random graphs of one size, the gain's standard deviation is about this multiple of its
  // root, at any size and density. In large graphs the search's own luck adds a share of the gain.
  private static final double SPREAD_PER_ROOT = 0.6;
  private static final double LEAST_SPREAD = 0.007;
  // In standard deviations. About one random graph in a hundred leads by this much.
  private static final double LEAD = 2.25;
  // A second comparison is a second chance for noise, so it asks for more.
  private static final double SECOND_LEAD = 3;
  // In standard errors: how far the lead must be from that limit for the trials to stop early.
  private static final double CLEAR = 2.5;
  // In squared standard deviations: 1 for a shuffled copy, and a half for the search's own luck.
  private static final double TRIAL_VARIANCE = 1.5;
  private static final int MOST_OWN_TRIALS = 4;
  private static final int SHORTER_SEARCH = 8;
  // As a multiple of the geometric mean. Without a cap, a few giant weights would decide alone.
  private static final double WEIGHT_CAP = 4;

  private final Graph scaled;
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

  /** The bytes that the test takes, with a shuffled copy of the graph and a search on it. */
  public static long bytes(GraphSize size, int threads) {
    long ordering = Math.max(Shuffles.bytes(size), MultilevelOrder.bytes(size));
    long fitting =
        Math.max(
            ExactBorders.bytes(size, threads), Search.bytes(size, BandCount.PROVISIONAL_BANDS, 1));
    long widths = size.perNode(3 * Exposure.BYTES_PER_NODE + StrengthProducts.BYTES_PER_NODE);
    long cappedWeights = size.perWeight(2 * Double.BYTES);
    long searching = size.graphBytes() + Math.max(ordering, fitting + widths);
    return cappedWeights
        + Math.max(searching, size.weighted() ? TableNoise.bytes(size, threads) : 0);
  }

  /** Weights up to 1, in no unit. */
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

  /** Whether the graph stands out. The order is the best that is known. */
  public boolean findsStructure(int[] order, DescriptionLength length, long seed) {
    Fit two = Fit.exact(graph, model, order, 2, workers);
    if (two.bandCount() < 2) {
      return false;
    }
    return Totals.gain(model, two.totals()) > length.costOfTwoBands(two.corners()[0])
        || beatsShuffles(model, LEAD, seed)
        || (!graph.shape().isTwoMode() && standsOutGivenItsDegrees(seed));
  }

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

  private boolean beatsShuffles(Model under, double leastLead, long seed) {
    GraphSize size = GraphSize.of(graph);
    double unit = graph.allWeights(Model.BERNOULLI::holds) ? 1 : Dispersion.of(graph).ofOneBand();
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    DoubleSummaryStatistics shuffled = new DoubleSummaryStatistics();
    for (int trial = 1; ; trial++) {
      long trialSeed = HashCommon.murmurHash3(seed * 31 + trial);
      if (trial <= MOST_OWN_TRIALS) {
        own.accept(gain(graph, under, trialSeed) / unit);
      }
      shuffled.accept(gain(shuffle(under, trialSeed), under, trialSeed) / unit);
      double noise = Math.max(1, shuffled.getAverage());
      double spread = Math.max(SPREAD_PER_ROOT * Math.sqrt(noise), LEAST_SPREAD * noise);
      double lead = (own.getAverage() - noise) / spread;
      double error = Math.sqrt(TRIAL_VARIANCE / trial);
      // As many trials as the search has runs keep the test's time in proportion to the search's.
      if (trial == Effort.chains(size) || Math.abs(lead - leastLead) > CLEAR * error) {
        return lead > leastLead * Math.hypot(1, error);
      }
    }
  }

  /** The degree-corrected model takes the degrees as given, so its noise must have them too. */
  private Graph shuffle(Model under, long seed) {
    return under == Model.DEGREE_CORRECTED
        ? Shuffles.ofEnds(graph, seed, workers.monitor())
        : Shuffles.ofCells(graph, seed, workers.monitor());
  }

  /** What one start and a short search gain over a single band. */
  private double gain(Graph trial, Model under, long seed) {
    Ordering start =
        trial.shape().isTwoMode()
            ? TwoModeOrder.byDegree(trial)
            : MultilevelOrder.order(trial, under == Model.DEGREE_CORRECTED, 0, seed, workers);
    Fit fit = Fit.exact(trial, under, start.nodes(), BandCount.PROVISIONAL_BANDS, workers);
    Search.Plan plan =
        new Search.Plan(1, Effort.searchRounds(GraphSize.of(trial)) / SHORTER_SEARCH, seed);
    return Search.improve(trial, under, List.of(fit), plan, workers).gain();
  }
}
