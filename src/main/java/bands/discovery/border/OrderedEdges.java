package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph's edges as cells of the ordered matrix. Each edge occurs once, with the earlier position
 * of its nodes as its row and the later one as its column. The edges start sorted by row, and
 * {@link ExactBorders} regroups them in place.
 */
final class OrderedEdges {
  final Shape shape;
  final Exposure exposure;
  final int[] rows;
  final int[] columns;

  /** The weight of each edge, or null if all weights are 1. */
  final double @Nullable [] weights;

  OrderedEdges(Graph graph, int[] order, Exposure exposure, Monitor monitor) {
    this.exposure = exposure;
    shape = graph.shape();
    rows = new int[graph.edgeCount()];
    columns = new int[rows.length];
    weights = graph.isWeighted() ? new double[rows.length] : null;
    int[] positions = Permutations.inverse(order);
    int edge = 0;
    for (int row = 0; row < order.length; row++) {
      monitor.check(row);
      // Every entry is written, but it is kept only if column > row. That avoids a branch which
      // cannot be predicted.
      for (int e = graph.start(order[row]); e < graph.end(order[row]) && edge < rows.length; e++) {
        int column = positions[graph.neighbour(e)];
        rows[edge] = row;
        columns[edge] = column;
        if (weights != null) {
          weights[edge] = graph.weight(e);
        }
        edge += (row - column) >>> 31;
      }
    }
  }

  /** Returns the bytes of the rows, the columns and the weights. */
  static long bytes(GraphSize size) {
    return size.perEdge(2 * Integer.BYTES) + size.perWeight(Double.BYTES);
  }

  int size() {
    return rows.length;
  }

  double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** Returns the total weight of the edges from one index up to but not including another. */
  double weight(int from, int to) {
    return weights == null ? to - from : Arrays.stream(weights, from, to).sum();
  }

  /** Returns the highest weight per area of any single cell. */
  double highestDensity() {
    double highest = 0;
    for (int edge = 0; edge < rows.length; edge++) {
      double area = (double) exposure.width(rows[edge]) * exposure.width(columns[edge]);
      highest = weight(edge) > highest * area ? weight(edge) / area : highest;
    }
    return highest;
  }

  /**
   * Extends a corner so that the edge's row reaches the edge. {@link Staircases#close} must follow.
   */
  void include(int edge, int[] reach) {
    reach[rows[edge]] = Math.max(reach[rows[edge]], columns[edge]);
  }
}
