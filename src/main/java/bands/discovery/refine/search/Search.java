package bands.discovery.refine.search;

import bands.discovery.border.CornerSweep;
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
 * <p>In a round, every node may take another position ({@link Moves}), and the corners are redrawn
 * for the new order. Every few rounds whole stretches may move or turn too ({@link StretchMoves}).
 * A move that loses is accepted with a chance that falls as the run cools. On small graphs several
 * runs race, and the weaker half drops out at each stage.
 *
 * <p>The search stops after a number of rounds that depends on the graph's size alone, never on a
 * clock, and returns the best order that the winning run has seen. A round takes O((edges + nodes)
 * * bands), and moving stretches at most a factor of log(edges) more.
 *
 * <p>Its scores and their spread between seeds are in docs/orders.md, and its times in
 * docs/performance.md. {@code SearchTest} and {@code ReferenceGraphsTest} guard the scores.
 */
public final class Search {
  /** More bands than this would slow each round and hardly change the order. */
  public static final int MOST_BANDS = 7;

  // The shares of the rounds after which the field is halved.
  private static final double[] STAGES = {0.06, 0.12, 0.25, 0.45};
  // A start that gains less than this share of the best one's gain does not catch up.
  private static final double HOPELESS = 2.0 / 3;

  private Search() {}

  /** The default number of rounds. Large graphs get fewer, as each round costs more. */
  public static int rounds(GraphSize size) {
    return Schedule.of(size, Integer.MAX_VALUE).rounds();
  }

  /** The rounds that a graph of this size can afford. A single run takes fewer. */
  public static int affordableRounds(GraphSize size) {
    double rounds = 180 * Math.pow(4e4 / Math.max(1, size.work()), 0.66);
    return (int) Math.min(Math.max(22, Math.min(rounds, 500)), Math.max(30, 8.0 * size.nodes()));
  }

  /**
   * Whether runs differ enough, and cost little enough, to try several. With many nodes, luck evens
   * out.
   */
  public static boolean isRace(GraphSize size) {
    return size.work() < 50_000 && size.nodes() < 4_000;
  }

  /** The number of runs that race. */
  public static int runs(GraphSize size) {
    long runs = !isRace(size) ? 1 : size.work() < 12_000 ? 16 : 6;
    return (int) Math.max(1, Math.min(runs, size.nodes() / 3));
  }

  /** The bytes that one run takes, beside the graph. */
  public static long bytes(GraphSize size, int bands, int concurrency) {
    long threads = Math.min(concurrency, 1 + size.work() / 16_000);
    long corners = Math.min(bands, MOST_BANDS) - 1L;
    return size.bytes(60 + 16 * corners + threads * CornerSweep.BYTES_PER_NODE, 18, 16)
        + StretchMoves.bytes(size, corners);
  }

  /**
   * How long a search is, and its random numbers.
   *
   * @param runs the least number of runs that race; each hopeful start gets one in any case
   */
  public record Effort(int runs, int rounds, long seed) {}

  /**
   * An order, with the bands that the search drew on it.
   *
   * @param gain how much more they score than a single band
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Found(int[] order, List<Totals> bands, double gain) {}

  /**
   * The best order that runs from these starts find. Its exact bands may be a little better still.
   */
  public static Found improve(
      Graph graph, Model model, List<Fit> starts, Effort effort, Workers workers) {
    int rounds = effort.rounds;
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
    List<Annealing> field =
        workers.map(
            Math.max(hopeful.size(), effort.runs),
            run ->
                new Annealing(
                    graph,
                    model,
                    hopeful.get(run % hopeful.size()),
                    rounds,
                    HashCommon.murmurHash3(effort.seed * 31 + run),
                    workers));
    while (field.size() > 1) {
      List<Annealing> running = field;
      int stagesLeft = 32 - Integer.numberOfLeadingZeros(field.size() - 1);
      int end = (int) (rounds * STAGES[Math.max(0, STAGES.length - stagesLeft)]);
      workers.run(running.size(), run -> running.get(run).advanceTo(end));
      field =
          running.stream()
              .sorted(Comparator.comparingDouble(run -> -run.gain()))
              .limit((running.size() + 1) / 2)
              .toList();
    }
    field.get(0).advanceTo(rounds);
    int[] best = field.get(0).bestOrder();
    return new Found(
        model == Model.DEGREE_CORRECTED ? loneNodesLast(graph, best) : best,
        field.get(0).bestTotals(),
        field.get(0).bestGain());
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
