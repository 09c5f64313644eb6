package bands.discovery.refine.search;

import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/** One run of the search: cools an order through a fixed number of rounds and keeps the best. */
final class Chain {
  // Temperatures, as shares of what the bands gain for each node. That suits every model and scale.
  private static final double HOT = 0.2;
  private static final double COLD = 0.003;
  // A shorter run starts cooler in proportion, since it has no time to rebuild what it melts.
  private static final double ROUNDS_FOR_HOT = 200;
  // A stretch's price leaves out what its nodes regain by settling, so stretches are kept hotter.
  private static final double STRETCH_HEAT = 5;
  // The rounds after this share only let single nodes settle.
  private static final double LAST_STRETCH_PASS = 0.85;

  private final SearchState state;
  private final StretchMoves stretchMoves;
  // Two nodes of one side have no cell, so nothing holds a two-mode stretch together.
  private final boolean hasStretches;
  private final Schedule schedule;
  private final int rounds;
  private final long seed;
  private final Monitor monitor;
  private final int[] best;
  private List<Totals> bestTotals;
  private double bestGain;
  private int round;

  Chain(Graph graph, Model model, Fit start, int rounds, long seed, Workers workers) {
    this.rounds = rounds;
    this.seed = seed;
    monitor = workers.monitor();
    state = new SearchState(graph, model, start, workers);
    best = state.order().clone();
    bestTotals = state.totals();
    bestGain = state.gain();
    hasStretches = !graph.shape().isTwoMode();
    schedule = Schedule.of(GraphSize.of(graph), rounds);
    double gainOfRound = bestGain / schedule.rounds() / schedule.rounds();
    stretchMoves =
        new StretchMoves(
            start.bandCount() - 1,
            schedule.stretchYield() * gainOfRound / (2.0 * graph.edgeCount()),
            workers);
  }

  /** Runs the rounds before the given one. */
  void advanceTo(int end) {
    double warmth = Math.min(1, rounds / ROUNDS_FOR_HOT);
    double hot = Math.max(COLD, HOT * warmth);
    for (; round < end; round++) {
      double done = (double) round / rounds;
      monitor.progress("refinement", done);
      double temperature = hot * Math.pow(COLD / hot, done) * state.gain() / best.length;
      long roundSeed = HashCommon.murmurHash3(seed + round);
      int period = schedule.period();
      if (hasStretches && (round + 1) % period == 0 && done < LAST_STRETCH_PASS) {
        state.moveStretches(
            stretchMoves, STRETCH_HEAT * warmth * temperature, ~roundSeed, schedule.redrawsAll());
      }
      // Stretches are valued by exact corners, and so is the order that is returned.
      boolean whole = schedule.redrawsAll() || (round + 2) % period == 0 || round >= rounds - 2;
      state.round(temperature, roundSeed, whole);
      if (state.gain() > bestGain) {
        bestGain = state.gain();
        bestTotals = state.totals();
        System.arraycopy(state.order(), 0, best, 0, best.length);
      }
    }
  }

  /** How well the run stands now, for comparing it with others at the same round. */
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
