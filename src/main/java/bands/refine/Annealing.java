package bands.refine;

import bands.graph.Graph;
import bands.graph.Workers;
import bands.model.Model;
import bands.segment.Fit;
import it.unimi.dsi.fastutil.HashCommon;

/** One run of the search: cools an order through a fixed number of rounds and keeps the best. */
final class Annealing {
  // Temperatures, as shares of what the bands gain for each node. That suits every model and scale.
  private static final double HOT = 0.2;
  private static final double COLD = 0.003;
  // A shorter run starts cooler in proportion, since it has no time to rebuild what it melts.
  private static final double ROUNDS_FOR_HOT = 200;

  private final Graph graph;
  private final Model model;
  private final int bandCount;
  private final int rounds;
  private final long seed;
  private final Workers workers;
  private final int[] best;
  private SearchState state;
  private double bestGain;
  private int round;

  Annealing(Graph graph, Model model, Fit start, int rounds, long seed, Workers workers) {
    this.graph = graph;
    this.model = model;
    this.bandCount = start.bandCount();
    this.rounds = rounds;
    this.seed = seed;
    this.workers = workers;
    state = new SearchState(graph, model, start, workers);
    best = start.order().clone();
    bestGain = state.gain();
  }

  /** Runs the rounds before the given one. */
  void advanceTo(int end) {
    for (; round < end; round++) {
      workers.monitor().progress("refinement", (double) round / rounds);
      Prices prices = state.prices();
      if (prices == null && !redrawBands()) {
        round = rounds;
      } else if (prices != null) {
        double hot = Math.max(COLD, HOT * Math.min(1, rounds / ROUNDS_FOR_HOT));
        double temperature =
            hot * Math.pow(COLD / hot, (double) round / rounds) * state.gain() / best.length;
        state.round(prices, temperature, HashCommon.murmurHash3(seed + round));
      }
      if (state.gain() > bestGain) {
        bestGain = state.gain();
        System.arraycopy(state.order(), 0, best, 0, best.length);
      }
    }
  }

  /** Bands that have emptied or crossed need an exact fit. False if that finds only one band. */
  private boolean redrawBands() {
    Fit fit = Fit.exact(graph, model, state.order().clone(), bandCount, workers);
    if (fit.bandCount() > 1) {
      state = new SearchState(graph, model, fit, workers);
    }
    return fit.bandCount() > 1;
  }

  /** How well the run stands now, for comparing it with others at the same round. */
  double gain() {
    return state.gain();
  }

  int[] bestOrder() {
    return best;
  }
}
