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
 * Finds nodes whose ties have all moved away, where nothing else shows that the graph has changed.
 *
 * <p>A misplaced node fits badly where it is, and would gain much elsewhere. But an unchanged graph
 * must keep its order, and that may have had misplaced nodes all along: a search leaves some with
 * few edges, and an order that was not searched has many. So a misplaced node moves only if it has
 * clearly more edges than the others, and the rest of the order has little to gain.
 */
public final class Misplaced {
  /** The neighbours around which a node in need of a place looks. */
  static final int NEIGHBOURS = 8;

  // As a share of what the bands gain for an average node of the same total weight.
  private static final double LARGE_GAIN = 0.5;

  // Searched orders mostly have less slack than this, and start orders more.
  private static final double MOST_SLACK = 0.015;
  private static final int SAMPLED_NODES = 1000;

  private Misplaced() {}

  /** The order with its clear misplaced nodes moved; the same array if there are none. */
  public static int[] move(Graph graph, Model model, Fit fit, Workers workers) {
    PricedOrder state = PricedOrder.of(graph, model, fit);
    List<Relocation> misplaced = new ArrayList<>();
    PlaceFinder.survey(state, 0, workers, (finder, from, to) -> find(state, finder, from, to))
        .forEach(misplaced::addAll);
    List<Relocation> clear = outliers(state, misplaced);
    if (clear.isEmpty() || slack(state, clear, workers.monitor()) > MOST_SLACK) {
      return fit.order();
    }
    Rearrangement moves = new Rearrangement(state.order.length);
    clear.forEach(move -> moves.add(move, true));
    return state.nodesAt(moves.oldPositions());
  }

  private static List<Relocation> find(PricedOrder state, PlaceFinder finder, int from, int to) {
    List<Relocation> misplaced = new ArrayList<>();
    for (int position = from; position < to; position++) {
      finder.load(position, position);
      Relocation move = finder.fitsBadly() ? finder.find(NEIGHBOURS) : null;
      if (move != null && isLost(state, move)) {
        misplaced.add(move);
      }
    }
    return misplaced;
  }

  /**
   * The misplaced nodes with more edges than chance explains. Among those that a search leaves,
   * each further edge is less than half as common, so the required degree rises by one each time
   * the number of misplaced nodes of lower degree doubles.
   */
  private static List<Relocation> outliers(PricedOrder state, List<Relocation> misplaced) {
    misplaced.sort(Comparator.comparingInt(move -> degree(state, move)));
    List<Relocation> outliers = new ArrayList<>();
    for (int i = 0, lesser = 0; i < misplaced.size(); i++) {
      Relocation move = misplaced.get(i);
      lesser = degree(state, move) > degree(state, misplaced.get(lesser)) ? i : lesser;
      int least = (hasEdgeInRings(state, move.first()) ? 2 : 1) * PlaceFinder.SEVERAL_EDGES;
      if (Math.pow(2, degree(state, move) - least) >= lesser + 1) {
        outliers.add(move);
      }
    }
    return outliers;
  }

  /** What the other nodes could gain by moving, as a share of the whole gain, from a sample. */
  private static double slack(PricedOrder state, List<Relocation> misplaced, Monitor monitor) {
    BitSet leftOut = new BitSet();
    misplaced.forEach(move -> leftOut.set(move.first()));
    PlaceFinder finder = new PlaceFinder(state, 0);
    int size = state.order.length;
    int step = 1 + size / SAMPLED_NODES;
    double gain = 0;
    for (int position = 0; position < size; position += step) {
      monitor.check();
      finder.load(position, position);
      Relocation move = leftOut.get(position) ? null : finder.find(NEIGHBOURS);
      gain += move == null ? 0 : move.gain();
    }
    return gain * step / state.gain();
  }

  /**
   * Whether the move is that of a node which gains much, and is a misplaced node or has several
   * edges.
   */
  static boolean isLost(PricedOrder state, Relocation move) {
    return move.isSingle()
        && move.gain() > LARGE_GAIN * state.gainPerWeight() * move.weight()
        && (move.value() <= 0 || degree(state, move) >= PlaceFinder.SEVERAL_EDGES);
  }

  private static int degree(PricedOrder state, Relocation move) {
    return state.graph.degree(state.order[move.first()]);
  }

  private static boolean hasEdgeInRings(PricedOrder state, int position) {
    int outermost = state.reaches.length - 1;
    int node = state.order[position];
    return IntStream.range(state.graph.start(node), state.graph.end(node))
        .map(e -> state.positions[state.graph.neighbour(e)])
        .anyMatch(
            far ->
                far >= state.starts[outermost][position]
                    && far <= state.reaches[outermost][position]);
  }
}
