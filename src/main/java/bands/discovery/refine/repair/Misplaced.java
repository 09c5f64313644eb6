package bands.discovery.refine.repair;

import bands.discovery.refine.PlaceFinder;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.Rearrangement;
import bands.discovery.refine.Relocation;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.model.Model;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves nodes whose edges now all lead to another part of the order, even if nothing else shows
 * that the graph has changed.
 *
 * <p>A node is <i>misplaced</i> if it fits badly where it is, and would gain much elsewhere. But an
 * unchanged graph must keep its order, and that order may have had misplaced nodes all along: the
 * search leaves a few, which have few edges, and an order that was not refined has many. So a
 * misplaced node moves only if it has clearly more edges than the other misplaced nodes, and if the
 * rest of the order has little to gain. The limits were chosen by trial.
 */
public final class Misplaced {
  /** A node that is new or fits badly looks for a place around this many of its neighbours. */
  static final int NEIGHBOURS = 8;

  /**
   * A move gains much if it gains this share of what the bands gain for an average node of the same
   * strength.
   */
  private static final double LARGE_GAIN = 0.5;

  /**
   * If moving the nodes that are not clearly misplaced could add more than this share to the gain,
   * the order was probably never refined, and nothing moves. Orders from the search mostly lie
   * below this limit, and start orders above it.
   */
  private static final double MOST_POSSIBLE_GAIN_SHARE = 0.015;

  /** That share is estimated from at most this many nodes, evenly spaced along the order. */
  private static final int SAMPLED_NODES = 1000;

  private Misplaced() {}

  /**
   * Returns the order with its clearly misplaced nodes moved, or the fit's own array if there are
   * none.
   */
  public static int[] move(Graph graph, Model model, Fit fit, Workers workers) {
    PricedOrder priced = PricedOrder.of(graph, model, fit);
    List<Relocation> misplaced = new ArrayList<>();
    PlaceFinder.scan(priced, 0, workers, (finder, from, to) -> find(priced, finder, from, to))
        .forEach(misplaced::addAll);
    List<Relocation> clear = outliers(priced, misplaced);
    if (clear.isEmpty()
        || possibleGainShare(priced, clear, workers.monitor()) > MOST_POSSIBLE_GAIN_SHARE) {
      return fit.order();
    }
    Rearrangement moves = new Rearrangement(priced.order.length);
    clear.forEach(move -> moves.add(move, true));
    return priced.nodesAt(moves.oldPositions());
  }

  private static List<Relocation> find(PricedOrder priced, PlaceFinder finder, int from, int to) {
    List<Relocation> misplaced = new ArrayList<>();
    for (int position = from; position < to; position++) {
      finder.load(position, position);
      Relocation move = finder.fitsBadly() ? finder.find(NEIGHBOURS) : null;
      if (move != null && isMisplaced(priced, move)) {
        misplaced.add(move);
      }
    }
    return misplaced;
  }

  /**
   * Returns the moves of the misplaced nodes that have more edges than chance explains. Among the
   * misplaced nodes that the search leaves, each further edge makes a node less than half as
   * common. So the required degree rises by one each time that the number of misplaced nodes of
   * lower degree doubles.
   */
  private static List<Relocation> outliers(PricedOrder priced, List<Relocation> misplaced) {
    misplaced.sort(Comparator.comparingInt(move -> degree(priced, move)));
    List<Relocation> outliers = new ArrayList<>();
    for (int i = 0, ofLowerDegree = 0; i < misplaced.size(); i++) {
      Relocation move = misplaced.get(i);
      ofLowerDegree =
          degree(priced, move) > degree(priced, misplaced.get(ofLowerDegree)) ? i : ofLowerDegree;
      // An edge in an inner band speaks for the node's present position, so such a node needs twice
      // the edges.
      int least = (hasEdgeInInnerBands(priced, move.first()) ? 2 : 1) * PlaceFinder.SEVERAL_EDGES;
      if (Math.pow(2, degree(priced, move) - least) >= ofLowerDegree + 1) {
        outliers.add(move);
      }
    }
    return outliers;
  }

  /**
   * Estimates what the nodes other than the given ones could gain by moving, as a share of what the
   * bands gain.
   */
  private static double possibleGainShare(
      PricedOrder priced, List<Relocation> misplaced, Monitor monitor) {
    BitSet leftOut = new BitSet();
    misplaced.forEach(move -> leftOut.set(move.first()));
    PlaceFinder finder = new PlaceFinder(priced, 0);
    int size = priced.order.length;
    int step = 1 + size / SAMPLED_NODES;
    double gain = 0;
    for (int position = 0; position < size; position += step) {
      monitor.check();
      finder.load(position, position);
      Relocation move = leftOut.get(position) ? null : finder.find(NEIGHBOURS);
      gain += move == null ? 0 : move.gain();
    }
    return gain * step / priced.gain();
  }

  /**
   * Returns whether the move shows a misplaced node. It must move a single node and gain much, and
   * that node must be worth nothing where it is, or have several edges.
   */
  static boolean isMisplaced(PricedOrder priced, Relocation move) {
    return move.isSingle()
        && move.gain() > LARGE_GAIN * priced.gainPerWeight() * move.weight()
        && (move.value() <= 0 || degree(priced, move) >= PlaceFinder.SEVERAL_EDGES);
  }

  private static int degree(PricedOrder priced, Relocation move) {
    return priced.graph.degree(priced.order[move.first()]);
  }

  /** Returns whether the node at this position has an edge in any band but the outermost. */
  private static boolean hasEdgeInInnerBands(PricedOrder priced, int position) {
    // The outermost corner holds all bands but the last.
    int outermost = priced.reaches.length - 1;
    int node = priced.order[position];
    return IntStream.range(priced.graph.start(node), priced.graph.end(node))
        .map(e -> priced.positions[priced.graph.neighbour(e)])
        .anyMatch(
            far ->
                far >= priced.starts[outermost][position]
                    && far <= priced.reaches[outermost][position]);
  }
}
