package bands.refine;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Workers;
import bands.model.Model;
import bands.segment.Fit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds nodes whose ties have all moved away, where nothing else shows that the graph has changed.
 *
 * <p>A stray fits badly where it is, and would gain much elsewhere. But an unchanged graph must
 * keep its order, and that may have had strays all along: a search leaves some with few edges, and
 * an order that was not searched has many. So a stray moves only if it has clearly more edges than
 * the others, and the rest of the order has little to gain.
 */
public final class Strays {
  /** The neighbours around which a node in need of a place looks. */
  static final int NEIGHBOURS = 8;

  // As a share of what the bands gain for an average node of the same total weight.
  private static final double LARGE_GAIN = 0.5;

  // Searched orders mostly have less slack than this, and start orders more.
  private static final double MOST_SLACK = 0.015;
  private static final int SAMPLED_NODES = 1000;

  private Strays() {}

  /** The order with its clear strays moved; the same array if there are none. */
  public static int[] move(Graph graph, Model model, Fit fit, Workers workers) {
    PricedOrder state = PricedOrder.of(graph, model, fit);
    List<Relocation> strays = new ArrayList<>();
    Scout.survey(state, 0, workers, (scout, from, to) -> find(state, scout, from, to))
        .forEach(strays::addAll);
    List<Relocation> clear = outliers(state, strays);
    if (clear.isEmpty() || slack(state, clear, workers.monitor()) > MOST_SLACK) {
      return fit.order();
    }
    Rearrangement moves = new Rearrangement(state.order.length);
    clear.forEach(move -> moves.add(move, true));
    return state.nodesAt(moves.oldPositions());
  }

  private static List<Relocation> find(PricedOrder state, Scout scout, int from, int to) {
    List<Relocation> strays = new ArrayList<>();
    for (int position = from; position < to; position++) {
      scout.load(position, position);
      Relocation move = scout.fitsBadly() ? scout.find(NEIGHBOURS) : null;
      if (move != null && isLost(state, move)) {
        strays.add(move);
      }
    }
    return strays;
  }

  /**
   * The strays with more edges than chance explains. Among those that a search leaves, each further
   * edge is less than half as common, so the required degree rises by one each time the number of
   * strays of lower degree doubles.
   */
  private static List<Relocation> outliers(PricedOrder state, List<Relocation> strays) {
    strays.sort(Comparator.comparingInt(move -> degree(state, move)));
    List<Relocation> outliers = new ArrayList<>();
    for (int i = 0, lesser = 0; i < strays.size(); i++) {
      Relocation move = strays.get(i);
      lesser = degree(state, move) > degree(state, strays.get(lesser)) ? i : lesser;
      int least = (hasEdgeInRings(state, move.first()) ? 2 : 1) * Scout.SEVERAL_EDGES;
      if (Math.pow(2, degree(state, move) - least) >= lesser + 1) {
        outliers.add(move);
      }
    }
    return outliers;
  }

  /** What the other nodes could gain by moving, as a share of the whole gain, from a sample. */
  private static double slack(PricedOrder state, List<Relocation> strays, Monitor monitor) {
    BitSet leftOut = new BitSet();
    strays.forEach(move -> leftOut.set(move.first()));
    Scout scout = new Scout(state, 0);
    int size = state.order.length;
    int step = 1 + size / SAMPLED_NODES;
    double gain = 0;
    for (int position = 0; position < size; position += step) {
      monitor.check();
      scout.load(position, position);
      Relocation move = leftOut.get(position) ? null : scout.find(NEIGHBOURS);
      gain += move == null ? 0 : move.gain();
    }
    return gain * step / state.gain();
  }

  /** Whether the move is that of a node which gains much, and is a stray or has several edges. */
  static boolean isLost(PricedOrder state, Relocation move) {
    return move.isSingle()
        && move.gain() > LARGE_GAIN * state.gainPerWeight() * move.weight()
        && (move.value() <= 0 || degree(state, move) >= Scout.SEVERAL_EDGES);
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
