package bands.refine.search;

import bands.graph.GraphSize;

/**
 * How a run spends its time by default. It follows from the graph's size alone.
 *
 * <p>A race is cheap, and has many rounds. A single run gains more for its time from stretches than
 * from rounds, so it moves them more often and looks at more of them.
 *
 * @param rounds twice as many gain about 1% of the score on a large graph
 * @param period stretches move once in so many rounds
 * @param stretchYield a look at stretches must pay this share of what one more round would
 */
record Schedule(int rounds, int period, double stretchYield) {
  /** For a run of at most so many rounds. More than the default buy no closer look at stretches. */
  static Schedule of(GraphSize size, int mostRounds) {
    int most = Math.max(1, Math.min(mostRounds, Search.affordableRounds(size)));
    if (Search.isRace(size)) {
      return new Schedule(most, Math.max(2, Math.min(8, 1000 / most)), 1);
    }
    double wanted = 98 * Math.pow(1e5 / Math.max(1, size.work()), 1.1);
    int rounds = (int) Math.min(Math.max(18, Math.min(110, wanted)), most);
    return new Schedule(rounds, rounds >= 90 ? 2 : 3, 0.25);
  }
}
