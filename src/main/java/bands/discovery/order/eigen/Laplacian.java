package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Monitor;

/** The matrix L = D - W of a connected graph, as the operations that the solvers need. */
final class Laplacian {
  private final Graph graph;
  private final Monitor monitor;
  private final double[] strengths;
  // Each node's first entry with a higher neighbour.
  private final int[] uppers;

  Laplacian(Graph graph, Monitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
    strengths = graph.strengths();
    uppers = new int[graph.nodeCount()];
    for (int node = 0; node < uppers.length; node++) {
      int e = graph.start(node);
      while (e < graph.end(node) && graph.neighbour(e) < node) {
        e++;
      }
      uppers[node] = e;
    }
  }

  int size() {
    return uppers.length;
  }

  double diagonal(int node) {
    return strengths[node];
  }

  void multiply(double[] x, double[] product) {
    for (int node = 0; node < x.length; node++) {
      monitor.check(node + 1);
      product[node] = strengths[node] * x[node] - pull(graph.start(node), graph.end(node), x);
    }
  }

  /** A forward Gauss-Seidel sweep from zero, which needs only the lower triangle. */
  void relaxForward(double[] target, double[] x) {
    for (int node = 0; node < x.length; node++) {
      monitor.check(node + 1);
      x[node] = (target[node] + pull(graph.start(node), uppers[node], x)) / strengths[node];
    }
  }

  /** What the forward sweep leaves of the target at a node. */
  double residualAfterForward(int node, double[] x) {
    return pull(uppers[node], graph.end(node), x);
  }

  void relaxBackward(double[] target, double[] x) {
    for (int node = x.length - 1; node >= 0; node--) {
      monitor.check(node + 1);
      x[node] = (target[node] + pull(graph.start(node), graph.end(node), x)) / strengths[node];
    }
  }

  private double pull(int from, int to, double[] x) {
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
