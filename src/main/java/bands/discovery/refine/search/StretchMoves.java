package bands.discovery.refine.search;

import bands.discovery.refine.PlaceFinder;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.Rearrangement;
import bands.discovery.refine.Relocation;
import bands.graph.GraphSize;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chooses stretches of a one-mode order to move or turn round, under the Metropolis rule. Moves of
 * single nodes cannot shift a group, since the first node to leave it would lose too much.
 *
 * <p>The stretches that it tries are the pieces of each corner ({@link PricedOrder#endOfPiece}) and
 * some random ones. Valuing a stretch reads all its edges, and in many graphs some sorts of stretch
 * never gain. So stretches are put in <i>categories</i>, by their corner and by whether they are
 * heavy. Each category is sampled in proportion to what it has gained for its work in this chain so
 * far. The constants were chosen by trial.
 */
final class StretchMoves {
  /** A stretch is heavy if its nodes' degrees add up to more than this. */
  private static final int HEAVY = 250;

  /** The share of the heavy stretches that the first pass looks at. It looks at all light ones. */
  private static final double FIRST_CHANCE = 0.1;

  /**
   * Every category keeps at least this chance, so that it can show when it begins to gain again.
   */
  private static final double LEAST_CHANCE = 0.03;

  /** Looking for a place around one neighbour counts as reading this many entries of the graph. */
  private static final int WORK_PER_NEIGHBOUR = 100;

  /**
   * A stretch looks around one more neighbour for so many of its nodes, up to {@link
   * #MOST_NEIGHBOURS}.
   */
  private static final int NODES_PER_NEIGHBOUR = 16;

  private static final int MOST_NEIGHBOURS = 64;

  /**
   * The number of random stretches that each scan tries. Their lengths are log-uniform, up to half
   * of the scan's positions.
   */
  private static final int RANDOM_STRETCHES = 8;

  private final Workers workers;
  private final int leastNeighbours;
  private final double wantedYield;
  // These are indexed by category: the light and the heavy pieces of each corner, and then the
  // light and the heavy random stretches. Gains and work are halved after each pass, so that recent
  // passes count most.
  private final double[] gained;
  private final double[] worked;
  private final double[] chances;

  /**
   * Prepares the moves of one chain.
   *
   * @param leastNeighbours the neighbours around which the shortest stretch looks for a place
   * @param wantedYield the gain for each entry read at which all stretches of a category are worth
   *     a look
   */
  StretchMoves(int cornerCount, int leastNeighbours, double wantedYield, Workers workers) {
    this.leastNeighbours = leastNeighbours;
    this.workers = workers;
    this.wantedYield = wantedYield;
    gained = new double[2 * (cornerCount + 1)];
    worked = new double[gained.length];
    chances = new double[gained.length];
    Arrays.setAll(chances, category -> category % 2 == 0 ? 1 : FIRST_CHANCE);
  }

  /** Returns the bytes that a pass takes. */
  static long bytes(GraphSize size, long corners) {
    // The priced order shares its order and its corners with the chain's state.
    long startsAndCoveredAreas = size.perNode(corners * (Integer.BYTES + Long.BYTES));
    long positionsBeforeAndAfter = size.perNode(3 * Integer.BYTES);
    // These two are allowances: a proposal for every few nodes, and a share of all edges.
    long proposals = size.perNode(40);
    long edgesOfLoadedStretches = size.perEdge(12);
    return startsAndCoveredAreas + positionsBeforeAndAfter + proposals + edgesOfLoadedStretches;
  }

  /**
   * Makes one pass over the order, and returns the best moves that can be made at once. The graph
   * must be numbered by the priced order.
   */
  Rearrangement choose(PricedOrder priced, RenumberedGraph graph, double temperature, long seed) {
    int size = priced.order.length;
    List<Scan> scans =
        PlaceFinder.scan(
            priced,
            seed,
            workers,
            (finder, from, to) ->
                new Scan(finder, graph, temperature, seed + from).cover(priced, from, to));
    learn(scans);
    Rearrangement moves = new Rearrangement(size);
    scans.stream()
        .flatMap(scan -> scan.found.stream())
        .sorted(Comparator.comparingDouble(move -> -move.gain()))
        .forEachOrdered(move -> moves.add(move, false));
    return moves;
  }

  /**
   * Sets each category's chance from its yield. A category that was not looked at doubles its
   * chance.
   */
  private void learn(List<Scan> scans) {
    for (int category = 0; category < chances.length; category++) {
      gained[category] /= 2;
      worked[category] /= 2;
      for (Scan scan : scans) {
        gained[category] += scan.gains[category];
        worked[category] += scan.works[category];
      }
      chances[category] =
          worked[category] == 0
              ? 2 * chances[category]
              : Math.max(LEAST_CHANCE, gained[category] / worked[category] / wantedYield);
    }
  }

  /**
   * One thread's part of a pass. It looks at the stretches that start at some consecutive
   * positions, and notes their moves, gains and work.
   */
  private final class Scan {
    private final PlaceFinder finder;
    private final RenumberedGraph graph;
    private final double temperature;
    private final SplittableRandom random;
    private final List<Relocation> found = new ArrayList<>();
    private final double[] gains = new double[chances.length];
    private final double[] works = new double[chances.length];

    Scan(PlaceFinder finder, RenumberedGraph graph, double temperature, long seed) {
      this.finder = finder;
      this.graph = graph;
      this.temperature = temperature;
      random = new SplittableRandom(seed);
    }

    Scan cover(PricedOrder priced, int from, int to) {
      int size = priced.order.length;
      for (int first = from; first < to; first++) {
        for (int corner = 0, inner = first; corner < priced.reaches.length; corner++) {
          int last = priced.endOfPiece(corner, first);
          if (last > inner) {
            look(corner, first, last);
          }
          inner = last;
        }
      }
      for (int i = 0; i < RANDOM_STRETCHES; i++) {
        int first = random.nextInt(from, to);
        int last =
            Math.min(size - 1, first + (int) Math.pow((to - from) / 2.0, random.nextDouble()));
        if (last > first) {
          look(priced.reaches.length, first, last);
        }
      }
      return this;
    }

    /**
     * Values a stretch, if its category's chance allows.
     *
     * @param origin the corner of which the stretch is a piece, or the number of corners for a
     *     random stretch
     */
    private void look(int origin, int first, int last) {
      int ends = graph.starts[last + 1] - graph.starts[first];
      int category = 2 * origin + (ends > HEAVY ? 1 : 0);
      if (random.nextDouble() >= chances[category]) {
        return;
      }
      workers.monitor().check();
      int neighbours =
          Math.min(MOST_NEIGHBOURS, leastNeighbours + (last - first) / NODES_PER_NEIGHBOUR);
      finder.load(first, last);
      Relocation move = finder.find(neighbours, temperature * random.nextExponential());
      works[category] += ends + (double) WORK_PER_NEIGHBOUR * neighbours;
      if (move != null) {
        gains[category] += Math.max(0, move.gain());
        found.add(move);
      }
    }
  }
}
