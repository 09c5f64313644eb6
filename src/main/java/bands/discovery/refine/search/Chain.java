package bands.discovery.refine.search;

import bands.discovery.refine.PricedOrder;
import bands.discovery.segment.Totals;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/**
 * One annealing of the search. It takes a start through a fixed number of rounds, and remembers the
 * best order that it has seen.
 *
 * <p>The temperature falls by the same factor in every round, so that moves which lose score become
 * ever rarer. A chain can pause between rounds, which lets a race compare its chains. The constants
 * were chosen by trial, and the benchmark's part {@code phases} measures the scores that they give.
 */
final class Chain {
  /**
   * The first temperature, as a share of what the bands gain for each node. That measure suits
   * every model and every unit of the weights.
   */
  private static final double HOT = 0.2;

  /** The last temperature, in the same measure as {@link #HOT}. */
  private static final double COLD = 0.003;

  /**
   * A chain with fewer rounds than this starts cooler in proportion, since it has no time to
   * rebuild what a high temperature would break up.
   */
  private static final double ROUNDS_FOR_HOT = 200;

  /**
   * Stretches move at up to this multiple of the temperature. The value of such a move leaves out
   * what its nodes regain when they settle afterwards, so it looks worse than it is.
   */
  private static final double STRETCH_HEAT = 5;

  /** After this share of the rounds, stretches no longer move, and single nodes settle. */
  private static final double SHARE_OF_ROUNDS_WITH_STRETCHES = 0.85;

  private final SearchState state;
  private final StretchMoves stretchMoves;

  /**
   * A two-mode order moves only single nodes. Two nodes of one side share no cell, so nothing holds
   * a stretch together.
   */
  private final boolean hasStretches;

  private final Schedule schedule;
  private final int rounds;
  private final long seed;
  private final Monitor monitor;
  private final int[] best;
  private List<Totals> bestTotals;
  private double bestGain;
  private int round;

  Chain(PricedOrder start, int rounds, long seed, Workers workers) {
    Graph graph = start.graph;
    this.rounds = rounds;
    this.seed = seed;
    monitor = workers.monitor();
    state = new SearchState(start, workers);
    best = state.order().clone();
    bestTotals = state.totals();
    bestGain = state.gain();
    hasStretches = !graph.shape().isTwoMode();
    schedule = Schedule.of(GraphSize.of(graph), rounds);
    // This is a rough guess of what one more round would gain.
    double gainOfRound = bestGain / schedule.rounds() / schedule.rounds();
    stretchMoves =
        new StretchMoves(
            start.reaches.length,
            schedule.neighbours(),
            schedule.stretchYield() * gainOfRound / (2.0 * graph.edgeCount()),
            workers);
  }

  /** Goes on until so many rounds are done. */
  void advanceTo(int end) {
    double warmth = Math.min(1, rounds / ROUNDS_FOR_HOT);
    double hot = Math.max(COLD, HOT * warmth);
    for (; round < end; round++) {
      double done = (double) round / rounds;
      monitor.progress("refinement", done);
      double temperature = hot * Math.pow(COLD / hot, done) * state.gain() / best.length;
      long roundSeed = HashCommon.murmurHash3(seed + round);
      int period = schedule.period();
      if (hasStretches && (round + 1) % period == 0 && done < SHARE_OF_ROUNDS_WITH_STRETCHES) {
        state.moveStretches(
            stretchMoves, STRETCH_HEAT * warmth * temperature, ~roundSeed, schedule.redrawsAll());
      }
      // All corners are redrawn before stretches move and in the last two rounds, because both the
      // value of a stretch and the final gain depend on all of them.
      boolean redrawsAll =
          schedule.redrawsAll() || (round + 2) % period == 0 || round >= rounds - 2;
      state.round(temperature, roundSeed, redrawsAll);
      if (state.gain() > bestGain) {
        bestGain = state.gain();
        bestTotals = state.totals();
        System.arraycopy(state.order(), 0, best, 0, best.length);
      }
    }
  }

  /**
   * Returns what the present order gains over a single band, by which a race compares chains at the
   * same round.
   */
  double gain() {
    return state.gain();
  }

  double bestGain() {
    return bestGain;
  }

  List<Totals> bestTotals() {
    return bestTotals;
  }

  int[] bestOrder() {
    return best;
  }
}
