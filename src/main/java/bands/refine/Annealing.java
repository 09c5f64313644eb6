package bands.refine;

import bands.graph.Monitor;
import it.unimi.dsi.fastutil.HashCommon;

/** One run of the search: cools an order through a fixed number of rounds and keeps the best. */
final class Annealing {
  // Temperatures, as shares of what the bands gain for each node. That suits every model and scale.
  private static final double HOT = 0.2;
  private static final double COLD = 0.003;
  // A shorter run starts cooler in proportion, since it has no time to rebuild what it melts.
  private static final double ROUNDS_FOR_HOT = 200;

  private final SearchState state;
  private final int rounds;
  private final long seed;
  private final Monitor monitor;
  private final int[] best;
  private double bestGain;
  private int round;

  Annealing(SearchState state, int rounds, long seed, Monitor monitor) {
    this.state = state;
    this.rounds = rounds;
    this.seed = seed;
    this.monitor = monitor;
    best = state.order().clone();
    bestGain = state.gain();
  }

  /** Runs the rounds before the given one. */
  void advanceTo(int end) {
    double hot = Math.max(COLD, HOT * Math.min(1, rounds / ROUNDS_FOR_HOT));
    for (; round < end; round++) {
      double done = (double) round / rounds;
      monitor.progress("refinement", done);
      state.round(
          hot * Math.pow(COLD / hot, done) * state.gain() / best.length,
          HashCommon.murmurHash3(seed + round));
      if (state.gain() > bestGain) {
        bestGain = state.gain();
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

  int[] bestOrder() {
    return best;
  }
}
