package bands.discovery.refine.search;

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
 * are redrawn for the new order. Every few rounds whole stretches may move or turn too ({@link
 * StretchMoves}). A move that loses is accepted with a chance that falls as the chain cools. On
 * small graphs several chains race, and the weaker half drops out at each stage.
 *
 * <p>The search stops after a number of rounds that depends on the graph's size alone, never on a
 * clock, and returns the best order that the winning chain has seen. A round takes O((edges +
 * nodes) * bands), and moving stretches at most a factor of log(edges) more.
 *
 * <p>Its scores and their spread between seeds are in docs/orders.md, and its times in
 * docs/performance.md. {@code SearchTest} and {@code ReferenceGraphsTest} guard the scores.
 */
public final class Search {
  /** More bands than this would slow each round and hardly change the order. */
  public static final int MOST_BANDS = 7;

  // The shares of the rounds after which the racing is halved.
  private static final double[] STAGES = {0.06, 0.12, 0.25, 0.45};
  // A start that gains less than this share of the best one's gain does not catch up.
  private static final double HOPELESS = 2.0 / 3;

  private Search() {}

  /** The bytes that one chain takes, beside the graph. */
  public static long bytes(GraphSize size, int bands, int concurrency) {
    long corners = Math.min(bands, MOST_BANDS) - 1L;
    long bestOrder = size.perNode(Integer.BYTES);
    return bestOrder
        + SearchState.bytes(size, corners, concurrency)
        + StretchMoves.bytes(size, corners);
  }

  /**
   * How long a search is, and its random numbers.
   *
   * @param chains the least number of chains that race; each hopeful start gets one in any case
   */
  public record Plan(int chains, int rounds, long seed) {}

  /**
   * An order, with the bands that the search drew on it.
   *
   * @param gain how much more they score than a single band
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Found(int[] order, List<Totals> bands, double gain) {}

  /**
   * The best order that chains from these starts find. Its exact bands may be a little better
   * still.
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
                    graph,
                    model,
                    hopeful.get(chain % hopeful.size()),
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

  /** They cost nothing wherever they are, so they would drift into other nodes' rings. */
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
