package bands.discovery.refine.search;

import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph renumbered by position, so that a round of the search reads memory in sequence.
 *
 * <p>The entries of a position run from {@code starts[p]} to {@code starts[p + 1]}. Those before
 * {@code upperEnds[p]} lead to later positions.
 */
final class RenumberedGraph {
  final int[] order;
  final int[] starts;
  final int[] upperEnds;
  final int[] others;
  final float @Nullable [] weights;
  Exposure exposure;

  /** An empty layout with room for the graph, whose exposure is given in its own numbering. */
  RenumberedGraph(Graph graph, Exposure exposure) {
    this.exposure = exposure;
    order = new int[graph.nodeCount()];
    starts = new int[order.length + 1];
    upperEnds = new int[order.length];
    others = new int[2 * graph.edgeCount()];
    weights = graph.isWeighted() ? new float[others.length] : null;
  }

  /** Returns the bytes of one renumbered graph, which has two entries for each edge. */
  static long bytes(GraphSize size) {
    long orderStartsAndUpperEnds = size.perNode(3 * Integer.BYTES);
    long others = size.perEdge(2 * Integer.BYTES);
    long weights = size.perWeight(2 * Float.BYTES);
    return orderStartsAndUpperEnds + others + weights;
  }

  /** Takes the graph in its own numbering, as a source for {@link #copyRow}. */
  void load(Graph graph) {
    Arrays.setAll(order, node -> node);
    Arrays.setAll(starts, node -> node == 0 ? 0 : graph.end(node - 1));
    Arrays.setAll(others, graph::neighbour);
    for (int e = 0; weights != null && e < weights.length; e++) {
      weights[e] = Math.max((float) graph.weight(e), Float.MIN_NORMAL);
    }
  }

  float weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  /** Makes room for the source's rows in a new sequence. */
  void prepare(RenumberedGraph source, int[] oldPositions) {
    exposure = source.exposure.reordered(oldPositions);
    for (int position = 0; position < order.length; position++) {
      int old = oldPositions[position];
      order[position] = source.order[old];
      starts[position + 1] = starts[position] + source.starts[old + 1] - source.starts[old];
    }
  }

  /** Fills one row from the source's, renumbered. Rows can be filled in parallel. */
  void copyRow(int position, RenumberedGraph source, int old, int[] newPositions) {
    int upper = starts[position];
    int lower = starts[position + 1] - 1;
    for (int e = source.starts[old], end = source.starts[old + 1]; e < end; e++) {
      int other = newPositions[source.others[e]];
      // Both ends are written and one is kept, which avoids a branch.
      others[upper] = other;
      others[lower] = other;
      if (weights != null) {
        weights[upper] = source.weight(e);
        weights[lower] = source.weight(e);
      }
      int isUpper = (position - other) >>> 31;
      upper += isUpper;
      lower += isUpper - 1;
    }
    upperEnds[position] = upper;
  }

  /** The weight of the entries in a range that lead to the positions from first to last. */
  float weightWithin(int from, int to, int first, int last) {
    if (weights == null) {
      int outside = 0;
      for (int e = from; e < to; e++) {
        outside += ((others[e] - first) | (last - others[e])) >>> 31;
      }
      return (float) (to - from - outside);
    }
    float sum = 0;
    for (int e = from; e < to; e++) {
      sum += weights[e] * (~((others[e] - first) | (last - others[e])) >>> 31);
    }
    return sum;
  }
}
