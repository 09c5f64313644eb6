package bands.discovery.refine.search;

import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a graph in which each node's number is its position, so that a round of the search
 * reads memory in sequence. A chain keeps two, and fills one from the other whenever the order
 * changes.
 *
 * <p>Each edge has an <i>entry</i> at both of its ends. The entries of position p have the indexes
 * from {@code starts[p]} up to but not including {@code starts[p + 1]}. Those before {@code
 * upperEnds[p]} lead to later positions, and so are the cells of row p.
 */
final class RenumberedGraph {
  /** The original number of the node at each position. */
  final int[] order;

  final int[] starts;
  final int[] upperEnds;

  /** The position to which each entry leads. */
  final int[] others;

  /** The weight of each entry, or null if all weights are 1. */
  final float @Nullable [] weights;

  Exposure exposure;

  /**
   * Makes an empty copy with room for the graph. The exposure must be that of the nodes in their
   * original numbering.
   */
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

  /**
   * Takes the graph in its original numbering. It leaves {@link #upperEnds} unset, so this copy can
   * only serve as the source of another.
   */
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

  /**
   * Sets the order and makes room for each row, given each node's position in the source. {@link
   * #copyRow} must then fill the rows.
   */
  void prepare(RenumberedGraph source, int[] oldPositions) {
    exposure = source.exposure.reordered(oldPositions);
    for (int position = 0; position < order.length; position++) {
      int old = oldPositions[position];
      order[position] = source.order[old];
      starts[position + 1] = starts[position] + source.starts[old + 1] - source.starts[old];
    }
  }

  /**
   * Fills one row from the source's row at its old position, and renumbers its entries. Rows can be
   * filled in parallel.
   */
  void copyRow(int position, RenumberedGraph source, int old, int[] newPositions) {
    int upper = starts[position];
    int lower = starts[position + 1] - 1;
    for (int e = source.starts[old], end = source.starts[old + 1]; e < end; e++) {
      int other = newPositions[source.others[e]];
      // Entries to later positions fill the row from the front, and the others from the back.
      // Writing to both places and keeping one avoids a branch.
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

  /**
   * Returns the weight of those entries, from {@code from} up to but not including {@code to}, that
   * lead to a position from first to last. The shifts test that without a branch.
   */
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
