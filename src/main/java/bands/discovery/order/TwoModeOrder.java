package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import java.util.Arrays;

/** Orders of a two-mode graph that put the heaviest rows and columns in the corner. */
public final class TwoModeOrder {
  private static final int MAX_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-6;

  private TwoModeOrder() {}

  /** Both sides by falling total weight. */
  public static Ordering byDegree(Graph graph) {
    return new Ordering(byFalling(graph.strengths(), graph.shape()), true);
  }

  /** Both sides by their entries in the leading singular vectors, from power iteration. */
  public static Ordering bySingularVectors(Graph graph, Monitor monitor) {
    Shape shape = graph.shape();
    double[] values = graph.strengths();
    boolean converged = false;
    for (int i = 0; i < MAX_ITERATIONS && !converged; i++) {
      double change = multiply(graph, values, 0, shape.rows(), monitor);
      converged = change + multiply(graph, values, shape.rows(), shape.size(), monitor) < TOLERANCE;
    }
    return new Ordering(byFalling(values, shape), converged);
  }

  /** Renews one side from the other, scaled to sum to 1, and gives how far it moved. */
  private static double multiply(Graph graph, double[] values, int from, int to, Monitor monitor) {
    double[] sums = new double[to - from];
    for (int node = from; node < to; node++) {
      monitor.check(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        sums[node - from] += graph.weight(e) * values[graph.neighbour(e)];
      }
    }
    double total = Math.max(Arrays.stream(sums).sum(), Double.MIN_NORMAL);
    double change = 0;
    for (int node = from; node < to; node++) {
      change += Math.abs(sums[node - from] / total - values[node]);
      values[node] = sums[node - from] / total;
    }
    return change;
  }

  private static int[] byFalling(double[] values, Shape shape) {
    return layOut(Permutations.sortedBy(Arrays.stream(values).map(v -> -v).toArray()), shape);
  }

  /** From all nodes, first to last, to the matrix's layout: rows in reverse, then columns. */
  public static int[] layOut(int[] ranking, Shape shape) {
    int[] order = new int[ranking.length];
    int row = shape.rows();
    int column = shape.rows();
    for (int node : ranking) {
      order[node < shape.rows() ? --row : column++] = node;
    }
    return order;
  }
}
