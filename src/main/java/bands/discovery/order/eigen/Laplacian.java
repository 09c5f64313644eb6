package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Monitor;

/**
 * The Laplacian of a connected graph: the matrix L = D - W, where the diagonal matrix D holds the
 * nodes' strengths and W holds the edges' weights.
 *
 * <p>The matrix is never built. This class multiplies by it straight from the graph, and improves
 * solutions of {@code L x = target} by Gauss-Seidel sweeps, which solve each node's equation in
 * turn.
 */
final class Laplacian {
  private final Graph graph;
  private final Monitor monitor;
  private final double[] strengths;

  /** For each node, its first entry whose neighbour has a higher number than the node itself. */
  private final int[] firstHigherEntries;

  Laplacian(Graph graph, Monitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
    strengths = graph.strengths();
    firstHigherEntries = new int[graph.nodeCount()];
    for (int node = 0; node < firstHigherEntries.length; node++) {
      int e = graph.start(node);
      while (e < graph.end(node) && graph.neighbour(e) < node) {
        e++;
      }
      firstHigherEntries[node] = e;
    }
  }

  int size() {
    return firstHigherEntries.length;
  }

  double diagonal(int node) {
    return strengths[node];
  }

  void multiply(double[] x, double[] product) {
    for (int node = 0; node < x.length; node++) {
      monitor.check(node + 1);
      product[node] =
          strengths[node] * x[node] - neighbourSum(graph.start(node), graph.end(node), x);
    }
  }

  /**
   * Sweeps from the first node to the last, as if x were 0 at the start. So it reads only each
   * node's lower neighbours, and x need not be cleared.
   */
  void relaxForward(double[] target, double[] x) {
    for (int node = 0; node < x.length; node++) {
      monitor.check(node + 1);
      x[node] =
          (target[node] + neighbourSum(graph.start(node), firstHigherEntries[node], x))
              / strengths[node];
    }
  }

  /**
   * Gives a node's element of {@code target - L x} just after {@link #relaxForward}. It is what the
   * higher neighbours add, since the sweep took them for 0.
   */
  double residualAfterForward(int node, double[] x) {
    return neighbourSum(firstHigherEntries[node], graph.end(node), x);
  }

  /** Sweeps from the last node to the first, starting from the given x. */
  void relaxBackward(double[] target, double[] x) {
    for (int node = x.length - 1; node >= 0; node--) {
      monitor.check(node + 1);
      x[node] =
          (target[node] + neighbourSum(graph.start(node), graph.end(node), x)) / strengths[node];
    }
  }

  /**
   * Adds up weight times x over a range of entries. It keeps two sums, because the processor can
   * add to both at once.
   */
  private double neighbourSum(int from, int to, double[] x) {
    double even = 0;
    double odd = 0;
    int e = from;
    for (; e + 1 < to; e += 2) {
      even += graph.weight(e) * x[graph.neighbour(e)];
      odd += graph.weight(e + 1) * x[graph.neighbour(e + 1)];
    }
    return even + odd + (e < to ? graph.weight(e) * x[graph.neighbour(e)] : 0);
  }
}
