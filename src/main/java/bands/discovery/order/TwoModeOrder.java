package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import java.util.Arrays;

/**
 * Start orders for a two-mode graph. Each gives every node a value for how central it is, and puts
 * the rows and the columns with the highest values in the corner.
 */
public final class TwoModeOrder {
  /** This bounds the time on a graph where the power iteration converges slowly. */
  private static final int MAX_ITERATIONS = 200;

  /**
   * The iteration ends when all values together change by less than this. Each side's values sum to
   * 1, so it is a millionth of the whole.
   */
  private static final double TOLERANCE = 1e-6;

  private TwoModeOrder() {}

  /** Orders each side by falling strength, which is the degree if there are no weights. */
  public static Ordering byDegree(Graph graph) {
    return new Ordering(byFallingValue(graph.strengths(), graph.shape()), true);
  }

  /**
   * Orders each side by its leading singular vector, in which a node counts for more if its
   * neighbours do. Power iteration finds the two vectors, starting from the strengths.
   */
  public static Ordering bySingularVectors(Graph graph, Monitor monitor) {
    Shape shape = graph.shape();
    double[] values = graph.strengths();
    boolean converged = false;
    for (int i = 0; i < MAX_ITERATIONS && !converged; i++) {
      double change = multiply(graph, values, 0, shape.rows(), monitor);
      converged = change + multiply(graph, values, shape.rows(), shape.size(), monitor) < TOLERANCE;
    }
    return new Ordering(byFallingValue(values, shape), converged);
  }

  /**
   * Replaces the values of one side by the weighted sums of their neighbours' values, scaled to sum
   * to 1. It gives the total change.
   */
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

  private static int[] byFallingValue(double[] values, Shape shape) {
    return layOut(Permutations.sortedBy(Arrays.stream(values).map(v -> -v).toArray()), shape);
  }

  /**
   * Turns a ranking into an order as {@link Shape} lays it out: the rows in reverse, and then the
   * columns.
   *
   * @param ranking the nodes of both sides in one list, beginning with those nearest to the corner
   */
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
