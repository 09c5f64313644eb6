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
 * Proposes to move or turn whole stretches of a one-mode order, under the Metropolis rule.
 * SingleNodeMoves of single nodes cannot do that, since the first node to leave a cluster loses too
 * much.
 *
 * <p>The stretches are the blocks that each corner holds together, and some random ones. Valuing a
 * stretch reads all its edges, and in many graphs some kinds of stretch never gain. So each kind is
 * sampled in proportion to what it has gained for its work in the run so far.
 */
final class StretchMoves {
  // A stretch with more edge ends than this is heavy. Heavy ones are kinds of their own.
  private static final int HEAVY = 250;
  // The share of heavy stretches that the first pass looks at, and the lowest share of any kind.
  private static final double FIRST_CHANCE = 0.1;
  private static final double LEAST_CHANCE = 0.03;
  // The work of looking around one neighbour, in edge ends.
  private static final int WORK_PER_NEIGHBOUR = 100;
  private static final int NODES_PER_NEIGHBOUR = 16;
  private static final int MOST_NEIGHBOURS = 64;
  // Random stretches for each task. Their lengths scale with the task's range of positions.
  private static final int RANDOM_STRETCHES = 8;

  private final Workers workers;
  private final double wantedYield;
  // By kind: light and heavy blocks of each corner, then light and heavy random stretches. Earlier
  // passes count less and less.
  private final double[] gained;
  private final double[] worked;
  private final double[] chances;

  /**
   * SingleNodeMoves for one run of the search.
   *
   * @param wantedYield the gain for each edge end at which a kind is worth a full look
   */
  StretchMoves(int cornerCount, double wantedYield, Workers workers) {
    this.workers = workers;
    this.wantedYield = wantedYield;
    gained = new double[2 * (cornerCount + 1)];
    worked = new double[gained.length];
    chances = new double[gained.length];
    Arrays.setAll(chances, kind -> kind % 2 == 0 ? 1 : FIRST_CHANCE);
  }

  /** The bytes that a pass takes. */
  static long bytes(GraphSize size, long corners) {
    // The priced order shares its order and its corners with the chain's state.
    long startsAndCoveredAreas = size.perNode(corners * (Integer.BYTES + Long.BYTES));
    long positionsBeforeAndAfter = size.perNode(3 * Integer.BYTES);
    // These two are allowances: a proposal for every few nodes, and a share of all edges.
    long proposals = size.perNode(40);
    long edgesOfLoadedStretches = size.perEdge(12);
    return startsAndCoveredAreas + positionsBeforeAndAfter + proposals + edgesOfLoadedStretches;
  }

  /** The best moves that can be made at once. The layout must be that of the priced order. */
  Rearrangement choose(PricedOrder state, RenumberedGraph layout, double temperature, long seed) {
    int size = state.order.length;
    List<Survey> surveys =
        PlaceFinder.survey(
            state,
            seed,
            workers,
            (finder, from, to) ->
                new Survey(finder, layout, temperature, seed + from).cover(state, from, to));
    learn(surveys);
    Rearrangement moves = new Rearrangement(size);
    surveys.stream()
        .flatMap(survey -> survey.found.stream())
        .sorted(Comparator.comparingDouble(move -> -move.gain()))
        .forEachOrdered(move -> moves.add(move, false));
    return moves;
  }

  private void learn(List<Survey> surveys) {
    for (int kind = 0; kind < chances.length; kind++) {
      gained[kind] /= 2;
      worked[kind] /= 2;
      for (Survey survey : surveys) {
        gained[kind] += survey.gains[kind];
        worked[kind] += survey.works[kind];
      }
      chances[kind] =
          worked[kind] == 0
              ? 2 * chances[kind]
              : Math.max(LEAST_CHANCE, gained[kind] / worked[kind] / wantedYield);
    }
  }

  /** One task's look at the stretches that start in a range of positions. */
  private final class Survey {
    private final PlaceFinder finder;
    private final RenumberedGraph layout;
    private final double temperature;
    private final SplittableRandom random;
    private final List<Relocation> found = new ArrayList<>();
    private final double[] gains = new double[chances.length];
    private final double[] works = new double[chances.length];

    Survey(PlaceFinder finder, RenumberedGraph layout, double temperature, long seed) {
      this.finder = finder;
      this.layout = layout;
      this.temperature = temperature;
      random = new SplittableRandom(seed);
    }

    Survey cover(PricedOrder state, int from, int to) {
      int size = state.order.length;
      for (int first = from; first < to; first++) {
        for (int corner = 0, inner = first; corner < state.reaches.length; corner++) {
          int last = state.endOfBlock(corner, first);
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
          look(state.reaches.length, first, last);
        }
      }
      return this;
    }

    private void look(int source, int first, int last) {
      int ends = layout.starts[last + 1] - layout.starts[first];
      int kind = 2 * source + (ends > HEAVY ? 1 : 0);
      if (random.nextDouble() >= chances[kind]) {
        return;
      }
      workers.monitor().check();
      int neighbours = Math.min(MOST_NEIGHBOURS, 1 + (last - first) / NODES_PER_NEIGHBOUR);
      finder.load(first, last);
      Relocation move = finder.find(neighbours, temperature * random.nextExponential());
      works[kind] += ends + (double) WORK_PER_NEIGHBOUR * neighbours;
      if (move != null) {
        gains[kind] += Math.max(0, move.gain());
        found.add(move);
      }
    }
  }
}
