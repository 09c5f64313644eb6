package bands.discovery.refine.search;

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
 * @param drawsAll whether all corners are redrawn after every move, as against once in a period
 */
record Schedule(int rounds, int period, double stretchYield, boolean drawsAll) {
  /** For a run of at most so many rounds. More than the default buy no closer look at stretches. */
  static Schedule of(GraphSize size, int mostRounds) {
    int most = Math.max(1, Math.min(mostRounds, Search.affordableRounds(size)));
    if (Search.isRace(size)) {
      return new Schedule(most, Math.max(2, Math.min(8, 1000 / most)), 1, true);
    }
    // Above a work of 100,000 the rounds soon fall to 18, and time is then linear in the graph.
    double wanted = 18 + 68 * Math.pow(1e5 / Math.max(1, size.work()), 2);
    int rounds = (int) Math.min(Math.min(80, wanted), most);
    return new Schedule(rounds, rounds >= 60 ? 2 : 3, 0.25, false);
  }
}
