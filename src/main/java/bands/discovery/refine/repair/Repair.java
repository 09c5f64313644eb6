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
 * Improves an order whose graph has changed, while changing the bands of as few edges as it can.
 * The search cannot do that: even when cold, it changes about a tenth of the bands.
 *
 * <p>The repair works in passes. A pass values moves of single nodes and of stretches, makes those
 * that gain most for the weight that they <i>disturb</i>, and redraws the corners. An edge is
 * disturbed if its band changes. Moves draw on a budget of disturbed weight, but added nodes and
 * {@link Misplaced} nodes move for free. The repair ends with a pass that gains next to nothing. A
 * pass takes O(edges * (bands + log degree)).
 *
 * <p>The constants were chosen by trial. {@code UpdateTest} checks how many edges keep their bands
 * and how close the score comes to a fresh discovery's, and the benchmark's part {@code updates}
 * measures the time.
 */
public final class Repair {
  /** Pass this as the budget to let only added nodes move. */
  public static final double ONLY_ADDED = Double.NEGATIVE_INFINITY;

  /**
   * For each unit of weight that it disturbs, a move must gain this share of what the bands gain
   * for an average unit of weight.
   */
  private static final double LEAST_GAIN_PER_DISTURBANCE = 0.04;

  /** The repair ends with a pass that adds less than this share to the gain. */
  private static final double LEAST_PROGRESS = 0.001;

  /**
   * A small graph that can afford more rounds of the search than this goes on for less progress, in
   * proportion.
   */
  private static final double ROUNDS_FOR_SMALLER_PROGRESS = 60;

  private static final int MOST_PASSES = 30;

  /**
   * If a graph can afford this many rounds of the search, the passes together look at each stretch
   * once. Larger graphs, which can afford fewer, are only sampled.
   */
  private static final double ROUNDS_FOR_FULL_LOOK = 160;

  /**
   * A budget above this share of all weight makes the passes look at more stretches, in proportion.
   */
  private static final double USUAL_BUDGET = 0.02;

  /**
   * A sampled node or stretch looks for a place around this many neighbours. A stretch takes one
   * more for every four of its nodes, up to {@link #MOST_NEIGHBOURS}.
   */
  private static final int NEIGHBOURS = 2;

  private static final int MOST_NEIGHBOURS = 256;
  private static final int LONGEST_RANDOM_STRETCH = 8;

  /**
   * Pieces of up to this many nodes gain most for the time that they take, so they are sampled
   * {@link #SHORT_PIECE_BOOST} times as often.
   */
  private static final int SHORT_PIECE = 16;

  private static final double SHORT_PIECE_BOOST = 5;

  private final Workers workers;
  private final BitSet added;

  /**
   * The nodes that a pass checks for a bad fit. The first pass checks all, and later ones only
   * those near the proposals of the pass before.
   */
  private final BitSet watched = new BitSet();

  private PricedOrder priced;
  private double budget;

  /**
   * Starts from an order with two or more bands.
   *
   * @param added the nodes that the stored result did not have
   * @param budget the weight of the edges whose bands may change
   */
  public Repair(Graph graph, Model model, Fit start, BitSet added, double budget, Workers workers) {
    this.workers = workers;
    this.added = added;
    this.budget = budget;
    priced = PricedOrder.of(graph, model, start);
    watched.set(0, graph.nodeCount());
  }

  /** Returns the bytes that a repair takes, beside the graph and one set of borders. */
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
   * Returns the repaired order.
   *
   * @param searchRounds the rounds that a fresh search would get. More than the default make the
   *     repair look at more of the order.
   */
  public int[] improve(int searchRounds, long seed) {
    GraphSize size = GraphSize.of(priced.graph);
    double rounds =
        (double) searchRounds / Effort.searchRounds(size) * Effort.affordableRounds(size);
    double looksLeft =
        Math.pow(rounds / ROUNDS_FOR_FULL_LOOK, 2)
            * Math.max(1, budget / priced.weight() / USUAL_BUDGET);
    double leastProgress = LEAST_PROGRESS * Math.min(1, ROUNDS_FOR_SMALLER_PROGRESS / rounds);
    // In a large graph, redrawing the corners takes longer than a pass, which moves only a few
    // nodes. So they are only carried along.
    boolean carries = Effort.outgrowsCaches(size) && !priced.graph.shape().isTwoMode();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double sampledShare = budget > 0 ? Math.min(1, looksLeft / 2) : 0;
      looksLeft -= sampledShare;
      // The number of passes is not known in advance, so the share only approaches 1.
      workers.monitor().progress("refinement", pass / (pass + 2.0));
      List<Relocation> proposals =
          propose(sampledShare, HashCommon.murmurHash3(seed * 31 + pass + 1));
      Rearrangement moves = choose(proposals);
      if (moves.isEmpty()) {
        break;
      }
      boolean placing = proposals.stream().anyMatch(move -> needsAnotherPass(move, moves));
      double before = priced.gain();
      if (!placing && moves.gain() <= leastProgress * before) {
        // No pass follows, so the corners need not be redrawn.
        return priced.nodesAt(moves.oldPositions());
      }
      watchAround(proposals);
      PricedOrder next =
          carries
              ? priced.carried(moves, workers.monitor())
              : priced.rearranged(moves.oldPositions(), workers);
      if (next.gain() > before) {
        priced = next;
      }
      if (!(next.gain() > before * (placing ? 1 : 1 + leastProgress))) {
        break;
      }
    }
    return priced.order;
  }

  /**
   * Returns whether the move is that of an added node which is not done yet: either its move was
   * refused in this pass, or it has added neighbours that must follow it.
   */
  private boolean needsAnotherPass(Relocation move, Rearrangement chosen) {
    int node = priced.order[move.first()];
    return move.value() <= 0
        && added.get(node)
        && Misplaced.isMisplaced(priced, move)
        && (!chosen.moves(move.first()) || neighbours(node).anyMatch(this::followsNewNodes));
  }

  /**
   * Returns whether the node was added, and has too few edges to stored nodes to find its place by
   * them.
   */
  private boolean followsNewNodes(int node) {
    return added.get(node)
        && neighbours(node)
                .filter(other -> !added.get(other))
                .limit(PlaceFinder.SEVERAL_EDGES)
                .count()
            < PlaceFinder.SEVERAL_EDGES;
  }

  private IntStream neighbours(int node) {
    return IntStream.range(priced.graph.start(node), priced.graph.end(node))
        .map(priced.graph::neighbour);
  }

  /** Watches the nodes that could move, and their neighbours, which may have to follow. */
  private void watchAround(List<Relocation> proposals) {
    watched.clear();
    for (Relocation move : proposals) {
      workers.monitor().check();
      for (int position = move.first(); position <= move.last(); position++) {
        int node = priced.order[position];
        watched.set(node);
        neighbours(node).forEach(watched::set);
      }
    }
  }

  private List<Relocation> propose(double sampledShare, long seed) {
    return PlaceFinder.scan(
            priced,
            seed,
            workers,
            (finder, from, to) -> propose(finder, from, to, sampledShare, seed))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Proposes moves for the nodes and stretches that start at these positions. It looks at all that
   * are new or fit badly, and at a random share of the others.
   */
  private List<Relocation> propose(
      PlaceFinder finder, int from, int to, double sampledShare, long seed) {
    List<Relocation> found = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(seed + from);
    for (int position = from; position < to; position++) {
      workers.monitor().check(position);
      keep(found, moveOfNode(finder, position, random.nextDouble() < sampledShare));
    }
    // A two-mode order moves only single nodes. Two nodes of one side share no cell, so nothing
    // holds a stretch together.
    for (int first = from; first < to && !priced.graph.shape().isTwoMode(); first++) {
      for (int corner = 0; corner <= priced.reaches.length; corner++) {
        int last =
            corner < priced.reaches.length
                ? priced.endOfPiece(corner, first)
                : randomEnd(first, random);
        boolean isShort = corner < priced.reaches.length && last - first < SHORT_PIECE;
        double chance = isShort ? SHORT_PIECE_BOOST * sampledShare : sampledShare;
        // Stored stretches of a quarter of the order or more stay: turning one round would reverse
        // the order's direction.
        boolean allowed =
            isAdded(first, last)
                || (last - first < priced.order.length / 4 && random.nextDouble() < chance);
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
    int node = priced.order[position];
    if (!sampled && !watched.get(node) && !added.get(node)) {
      return null;
    }
    finder.load(position, position);
    if (added.get(node) || (budget != ONLY_ADDED && finder.fitsBadly())) {
      return finder.find(Misplaced.NEIGHBOURS);
    }
    return sampled ? finder.find(NEIGHBOURS) : null;
  }

  /**
   * Returns the last position of a short random stretch. Three times in four it returns the first
   * position, which means that no stretch is tried.
   */
  private int randomEnd(int first, SplittableRandom random) {
    int more =
        random.nextInt(4) == 0 ? (int) Math.pow(LONGEST_RANDOM_STRETCH, random.nextDouble()) : 0;
    return Math.min(priced.order.length - 1, first + more);
  }

  private void keep(List<Relocation> found, @Nullable Relocation move) {
    if (move != null
        && move.gain() > LEAST_GAIN_PER_DISTURBANCE * priced.gainPerWeight() * disturbance(move)) {
      found.add(move);
    }
  }

  /**
   * Returns the weight that a move is charged for. Half an average edge is added, because every
   * move also changes the bands of pairs without an edge.
   */
  private double disturbance(Relocation move) {
    return (isAdded(move.first(), move.last()) ? 0 : move.disturbedWeight())
        + priced.meanWeight() / 2;
  }

  /** Returns whether all nodes of the stretch were added. */
  private boolean isAdded(int first, int last) {
    int position = first;
    while (position <= last && added.get(priced.order[position])) {
      position++;
    }
    return position > last;
  }

  /**
   * Picks moves by falling gain per disturbance, as far as the budget goes, and charges them to it.
   */
  private Rearrangement choose(List<Relocation> proposals) {
    Rearrangement moves = new Rearrangement(priced.order.length);
    List<Relocation> ranked = new ArrayList<>(proposals);
    ranked.sort(Comparator.comparingDouble(move -> -move.gain() / disturbance(move)));
    for (Relocation move : ranked) {
      if (isAdded(move.first(), move.last()) || Misplaced.isMisplaced(priced, move)) {
        moves.add(move, true);
      } else if (move.disturbedWeight() < budget && moves.add(move, false)) {
        budget -= disturbance(move);
      }
    }
    return moves;
  }
}
