package bands.discovery.refine.repair;

import bands.discovery.refine.PlaceFinder;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.Rearrangement;
import bands.discovery.refine.Relocation;
import bands.discovery.refine.search.Search;
import bands.discovery.segment.Fit;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves an order whose graph has changed, and disturbs as few edges' bands as it can.
 *
 * <p>A pass values moves of single nodes and of stretches, makes those that gain most for each edge
 * that they disturb, and redraws the corners. Moves draw on a budget of disturbed weight, except
 * those of new nodes and of nodes that have lost their place. Passes end when one gains next to
 * nothing. A pass takes O(edges * (bands + log degree)).
 */
public final class Repair {
  /** The budget with which only added nodes move. */
  public static final double ONLY_ADDED = Double.NEGATIVE_INFINITY;

  // Gains are measured in what the bands gain for an average unit of weight. A move must gain this
  // much for each unit that it disturbs.
  private static final double TOLL = 0.04;
  // Passes end with one that adds less than this share to the gain. A small graph, which can
  // afford more than so many rounds, goes on for less.
  private static final double LEAST_PROGRESS = 0.001;
  private static final double ROUNDS_FOR_PATIENCE = 60;
  private static final int MOST_PASSES = 30;
  // With this many rounds, the passes together look at each stretch once. Larger
  // graphs, with fewer rounds, are only sampled. A budget above the usual share of the weight buys
  // more.
  private static final double ROUNDS_FOR_FULL_LOOK = 160;
  private static final double USUAL_BUDGET = 0.02;
  // The neighbours around which a stretch looks. A block takes one more for every few of its nodes.
  private static final int NEIGHBOURS = 2;
  private static final int MOST_NEIGHBOURS = 256;
  private static final int LONGEST_RANDOM_STRETCH = 8;
  // Short blocks gain most for the time that they take, so more of them are sampled.
  private static final int SHORT_BLOCK = 16;
  private static final double SHORT_BLOCK_BOOST = 5;

  private final Workers workers;
  private final BitSet added;
  // The nodes whose fit a pass checks: at first all, then those near the last pass's proposals.
  private final BitSet watched = new BitSet();
  private PricedOrder state;
  private double budget;

  /**
   * Starts from an order with two or more bands.
   *
   * @param added the nodes that have not had a place yet
   * @param budget the weight of the edges whose bands may change
   */
  public Repair(Graph graph, Model model, Fit start, BitSet added, double budget, Workers workers) {
    this.workers = workers;
    this.added = added;
    this.budget = budget;
    state = PricedOrder.of(graph, model, start);
    watched.set(0, graph.nodeCount());
  }

  /** The bytes that repairing takes, beside the graph and one set of borders. */
  public static long bytes(GraphSize size, int bands) {
    long corners = Math.min(bands, Search.MOST_BANDS) - 1L;
    long orderPositionsAndExposure = size.perNode(3 * Integer.BYTES);
    long reachesStartsAndCoveredAreas = size.perNode(corners * (2 * Integer.BYTES + Long.BYTES));
    long twoPricedOrders = 2 * (orderPositionsAndExposure + reachesStartsAndCoveredAreas);
    // These two are allowances: two proposals of 70 bytes for each node, and a share of all edges.
    long proposals = size.perNode(2 * 70);
    long edgesOfLoadedStretches = size.perEdge(18);
    return twoPricedOrders + proposals + edgesOfLoadedStretches;
  }

  /**
   * The repaired order.
   *
   * @param searchRounds those of a fresh search. More than its default look at more of the order.
   */
  public int[] improve(int searchRounds, long seed) {
    GraphSize size = GraphSize.of(state.graph);
    double rounds =
        (double) searchRounds / Effort.searchRounds(size) * Effort.affordableRounds(size);
    double allowance =
        Math.pow(rounds / ROUNDS_FOR_FULL_LOOK, 2)
            * Math.max(1, budget / state.weight() / USUAL_BUDGET);
    double leastProgress = LEAST_PROGRESS * Math.min(1, ROUNDS_FOR_PATIENCE / rounds);
    // Redrawing a large graph's corners takes longer than a pass, which moves few of its nodes.
    boolean carries = Effort.outgrowsCaches(size) && !state.graph.shape().isTwoMode();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double sample = budget > 0 ? Math.min(1, allowance / 2) : 0;
      allowance -= sample;
      // The number of passes is not known in advance, so the share only approaches 1.
      workers.monitor().progress("refinement", pass / (pass + 2.0));
      List<Relocation> proposals = propose(sample, HashCommon.murmurHash3(seed * 31 + pass + 1));
      Rearrangement moves = choose(proposals);
      if (moves.isEmpty()) {
        break;
      }
      boolean placing = proposals.stream().anyMatch(move -> needsAnotherPass(move, moves));
      double before = state.gain();
      if (!placing && moves.gain() <= leastProgress * before) {
        // No pass follows, so the corners need not be redrawn.
        return state.nodesAt(moves.oldPositions());
      }
      watchAround(proposals);
      PricedOrder next =
          carries
              ? state.carried(moves, workers.monitor())
              : state.rearranged(moves.oldPositions(), workers);
      if (next.gain() > before) {
        state = next;
      }
      if (!(next.gain() > before * (placing ? 1 : 1 + leastProgress))) {
        break;
      }
    }
    return state.order;
  }

  /** Whether a new node has to wait for its gap, or has new neighbours that must follow it. */
  private boolean needsAnotherPass(Relocation move, Rearrangement chosen) {
    int node = state.order[move.first()];
    return move.value() <= 0
        && added.get(node)
        && Misplaced.isLost(state, move)
        && (!chosen.moves(move.first()) || neighbours(node).anyMatch(this::follows));
  }

  /** Whether the node is new, and has too few ties to old nodes to find its place by them. */
  private boolean follows(int node) {
    return added.get(node)
        && neighbours(node)
                .filter(other -> !added.get(other))
                .limit(PlaceFinder.SEVERAL_EDGES)
                .count()
            < PlaceFinder.SEVERAL_EDGES;
  }

  private IntStream neighbours(int node) {
    return IntStream.range(state.graph.start(node), state.graph.end(node))
        .map(state.graph::neighbour);
  }

  /** Watches the nodes that could move, and their neighbours, which may have to follow. */
  private void watchAround(List<Relocation> proposals) {
    watched.clear();
    for (Relocation move : proposals) {
      workers.monitor().check();
      for (int position = move.first(); position <= move.last(); position++) {
        int node = state.order[position];
        watched.set(node);
        neighbours(node).forEach(watched::set);
      }
    }
  }

  private List<Relocation> propose(double sample, long seed) {
    return PlaceFinder.survey(
            state, seed, workers, (finder, from, to) -> propose(finder, from, to, sample, seed))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Moves of a sample of the stretches that start in a range, and of all that need a place. */
  private List<Relocation> propose(PlaceFinder finder, int from, int to, double sample, long seed) {
    List<Relocation> found = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(seed + from);
    for (int position = from; position < to; position++) {
      workers.monitor().check(position);
      keep(found, moveOfNode(finder, position, random.nextDouble() < sample));
    }
    // Two nodes of one side have no cell, so nothing holds a two-mode stretch together.
    for (int first = from; first < to && !state.graph.shape().isTwoMode(); first++) {
      for (int corner = 0; corner <= state.reaches.length; corner++) {
        int last =
            corner < state.reaches.length
                ? state.endOfBlock(corner, first)
                : randomEnd(first, random);
        // Turning a large part of the stored order round would reverse its direction.
        boolean isShort = corner < state.reaches.length && last - first < SHORT_BLOCK;
        double chance = isShort ? SHORT_BLOCK_BOOST * sample : sample;
        boolean allowed =
            isAdded(first, last)
                || (last - first < state.order.length / 4 && random.nextDouble() < chance);
        if (last > first && allowed) {
          workers.monitor().check();
          finder.load(first, last);
          keep(found, finder.find(Math.min(MOST_NEIGHBOURS, NEIGHBOURS + (last - first) / 4)));
        }
      }
    }
    return found;
  }

  private @Nullable Relocation moveOfNode(PlaceFinder finder, int position, boolean sampled) {
    int node = state.order[position];
    if (!sampled && !watched.get(node) && !added.get(node)) {
      return null;
    }
    finder.load(position, position);
    if (added.get(node) || (budget != ONLY_ADDED && finder.fitsBadly())) {
      return finder.find(Misplaced.NEIGHBOURS);
    }
    return sampled ? finder.find(NEIGHBOURS) : null;
  }

  /** The end of a short stretch for one position in four, and else the position itself. */
  private int randomEnd(int first, SplittableRandom random) {
    int more =
        random.nextInt(4) == 0 ? (int) Math.pow(LONGEST_RANDOM_STRETCH, random.nextDouble()) : 0;
    return Math.min(state.order.length - 1, first + more);
  }

  private void keep(List<Relocation> found, @Nullable Relocation move) {
    if (move != null && move.gain() > TOLL * state.gainPerWeight() * price(move)) {
      found.add(move);
    }
  }

  /** No move is free, since it changes pairs without an edge too. */
  private double price(Relocation move) {
    return (isAdded(move.first(), move.last()) ? 0 : move.disturbed()) + state.meanWeight() / 2;
  }

  private boolean isAdded(int first, int last) {
    int position = first;
    while (position <= last && added.get(state.order[position])) {
      position++;
    }
    return position > last;
  }

  private Rearrangement choose(List<Relocation> proposals) {
    Rearrangement moves = new Rearrangement(state.order.length);
    List<Relocation> ranked = new ArrayList<>(proposals);
    ranked.sort(Comparator.comparingDouble(move -> -move.gain() / price(move)));
    for (Relocation move : ranked) {
      if (isAdded(move.first(), move.last()) || Misplaced.isLost(state, move)) {
        moves.add(move, true);
      } else if (move.disturbed() < budget && moves.add(move, false)) {
        budget -= price(move);
      }
    }
    return moves;
  }
}
