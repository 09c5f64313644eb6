package bands.discovery.refine.search;

import bands.discovery.refine.PricedOrder;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves an order by simulated annealing on the score itself.
 *
 * <p>In a round, every node may take another position ({@link SingleNodeMoves}), and the corners
 * are redrawn for the new order. Every few rounds, whole stretches may move or turn round too
 * ({@link StretchMoves}). A move that loses score is accepted with a chance that falls as the
 * {@link Chain} cools. On a small graph several chains race, and the weaker half drops out at each
 * stage.
 *
 * <p>The search stops after a number of rounds that {@link bands.graph.Effort} sets by the graph's
 * size, never by a clock. It returns the best order that the winning chain has seen. A round takes
 * O((edges + nodes) * bands), and moving stretches takes at most a factor of log(edges) more.
 *
 * <p>Its scores and their spread between random seeds are in docs/benchmarks.md, and so are its
 * times. {@code SearchTest} and {@code ReferenceGraphsTest} guard the scores.
 */
public final class Search {
  /**
   * The most bands for which an order is refined. More would slow each round and hardly change the
   * order. Their six corners take two passes of {@link Intervals} over a node's edges.
   */
  public static final int MOST_BANDS = 7;

  /**
   * The shares of the rounds after which the weaker half of the chains drops out. They about
   * double, so that the fewer chains of a later stage go further. A race of eight chains or fewer
   * skips the first stages.
   */
  private static final double[] STAGES = {0.06, 0.12, 0.25, 0.45};

  /**
   * A start that gains less than this share of the best start's gain is not expected to catch up,
   * and gets no chain. The share was chosen by trial.
   */
  private static final double HOPELESS = 2.0 / 3;

  private Search() {}

  /** Returns the bytes that one chain takes, beside the graph. */
  public static long bytes(GraphSize size, int bands, int concurrency) {
    long corners = Math.min(bands, MOST_BANDS) - 1L;
    long bestOrder = size.perNode(Integer.BYTES);
    return bestOrder
        + SearchState.bytes(size, corners, concurrency)
        + StretchMoves.bytes(size, corners);
  }

  /**
   * How much work a search does, and the random seed that it uses.
   *
   * @param chains the least number of chains that race; each start that is not hopeless gets one in
   *     any case
   * @param rounds the rounds of the winning chain
   */
  public record Plan(int chains, int rounds, long seed) {}

  /**
   * The order that a search has found, with the bands that it drew on that order.
   *
   * @param gain how much more those bands score than a single band
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Found(int[] order, List<Totals> bands, double gain) {}

  /**
   * Returns the best order that chains from these starts find. An exact fit of that order may score
   * a little higher than the search's own bands.
   */
  public static Found improve(
      Graph graph, Model model, List<Fit> starts, Plan plan, Workers workers) {
    int rounds = plan.rounds;
    Fit leader = Fit.best(starts);
    if (leader.bandCount() < 2) {
      return new Found(leader.order(), List.of(), 0);
    }
    List<Fit> hopeful =
        starts.stream()
            .filter(
                start ->
                    gain(model, start) >= HOPELESS * gain(model, leader) && start.bandCount() > 1)
            .toList();
    List<Chain> racing =
        workers.map(
            Math.max(hopeful.size(), plan.chains),
            chain ->
                new Chain(
                    PricedOrder.of(graph, model, hopeful.get(chain % hopeful.size())),
                    rounds,
                    HashCommon.murmurHash3(plan.seed * 31 + chain),
                    workers));
    while (racing.size() > 1) {
      List<Chain> stage = racing;
      int stagesLeft = 32 - Integer.numberOfLeadingZeros(racing.size() - 1);
      int end = (int) (rounds * STAGES[Math.max(0, STAGES.length - stagesLeft)]);
      workers.run(stage.size(), chain -> stage.get(chain).advanceTo(end));
      racing =
          stage.stream()
              .sorted(Comparator.comparingDouble(chain -> -chain.gain()))
              .limit((stage.size() + 1) / 2)
              .toList();
    }
    racing.get(0).advanceTo(rounds);
    int[] best = racing.get(0).bestOrder();
    return new Found(
        model == Model.DEGREE_CORRECTED ? loneNodesLast(graph, best) : best,
        racing.get(0).bestTotals(),
        racing.get(0).bestGain());
  }

  /**
   * Moves the nodes without edges to the end. With degree correction they cost nothing wherever
   * they stand, so they drift into other nodes' rings.
   */
  private static int[] loneNodesLast(Graph graph, int[] order) {
    return IntStream.concat(
            Arrays.stream(order).filter(node -> graph.degree(node) > 0),
            Arrays.stream(order).filter(node -> graph.degree(node) == 0))
        .toArray();
  }

  private static double gain(Model model, Fit fit) {
    return Math.max(0, Totals.gain(model, fit.totals()));
  }
}
