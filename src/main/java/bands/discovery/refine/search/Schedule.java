package bands.discovery.refine.search;

import bands.graph.Effort;
import bands.graph.GraphSize;

/**
 * How a chain divides its time between moving single nodes, moving stretches and redrawing corners.
 *
 * <p>The chains of a race work on a small graph, and have many cheap rounds. A single chain on a
 * larger graph gains more for its time from stretches than from rounds, so it moves stretches more
 * often and looks at more of them. The figures were chosen by trial.
 *
 * @param rounds the rounds for which the schedule is made, which are at most the default ones
 * @param period stretches move once in so many rounds
 * @param neighbours even the shortest stretch looks for a place around so many neighbours
 * @param stretchYield valuing stretches must gain this share of what the same work would gain in
 *     one more round
 * @param redrawsAll whether all corners are redrawn after every move; if not, the outer ones are
 *     redrawn once in a period
 */
record Schedule(int rounds, int period, int neighbours, double stretchYield, boolean redrawsAll) {
  /**
   * In a race, the period is this number over the rounds, so the smallest graphs move stretches
   * most often.
   */
  private static final int RACE_PERIOD_TIMES_ROUNDS = 1000;

  private static final int SHORTEST_PERIOD = 2;
  private static final int LONGEST_PERIOD = 8;

  /**
   * A single chain with at least this many rounds has the shortest period. With fewer rounds, the
   * period is one longer.
   */
  private static final int ROUNDS_FOR_SHORTEST_PERIOD = 60;

  // A chain that has fewer rounds than its graph would get by default, as with a search of the
  // clusters, moves stretches still less often, and looks at more places for each.
  private static final int PERIOD_OF_SHORTENED_CHAIN = 4;
  private static final int NEIGHBOURS_OF_SHORTENED_CHAIN = 3;

  private static final double STRETCH_YIELD_OF_ONE_CHAIN = 0.25;

  /**
   * Returns the schedule of a chain with so many rounds. More rounds than the default do not make
   * it look at stretches more closely.
   */
  static Schedule of(GraphSize size, int chainRounds) {
    int rounds = Math.max(1, Math.min(chainRounds, Effort.searchRounds(size)));
    if (Effort.racesChains(size)) {
      int period = Math.min(LONGEST_PERIOD, RACE_PERIOD_TIMES_ROUNDS / rounds);
      return new Schedule(rounds, Math.max(SHORTEST_PERIOD, period), 1, 1, true);
    }
    if (rounds < Math.min(ROUNDS_FOR_SHORTEST_PERIOD, Effort.searchRounds(size))) {
      return new Schedule(
          rounds,
          PERIOD_OF_SHORTENED_CHAIN,
          NEIGHBOURS_OF_SHORTENED_CHAIN,
          STRETCH_YIELD_OF_ONE_CHAIN,
          false);
    }
    int period = rounds >= ROUNDS_FOR_SHORTEST_PERIOD ? SHORTEST_PERIOD : SHORTEST_PERIOD + 1;
    return new Schedule(rounds, period, 1, STRETCH_YIELD_OF_ONE_CHAIN, false);
  }
}
