package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;

/**
 * A start for long bands with noise. A few random long edges fold the Fiedler order, and no local
 * search unfolds it. Such edges close no triangles, so this order weighs each edge by the fourth
 * power of its ends' common neighbours before it takes the normalised Fiedler vector.
 */
public final class TriangleOrder {
  // Counting reads the shorter neighbour list of each edge. Dense graphs do without, to stay
  // linear.
  private static final int LONGEST_MEAN_LIST = 200;

  private TriangleOrder() {}

  public static Ordering order(Graph graph, Monitor monitor) {
    Graph guide =
        meanShorterList(graph) > LONGEST_MEAN_LIST ? graph : weighByTriangles(graph, monitor);
    return FiedlerOrder.normalisedStart(guide, monitor);
  }

  /** The bytes that ordering takes, beside the graph. */
  public static long bytes(GraphSize size) {
    return size.bytes(0, 16, 0)
        + FiedlerOrder.bytes(new GraphSize(size.nodes(), size.edges(), true));
  }

  private static double meanShorterList(Graph graph) {
    long total = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int e = graph.start(node); e < graph.end(node); e++) {
        total += Math.min(graph.degree(node), graph.degree(graph.neighbour(e)));
      }
    }
    return total / (2.0 * Math.max(1, graph.edgeCount()));
  }

  private static Graph weighByTriangles(Graph graph, Monitor monitor) {
    double[] weights = new double[2 * graph.edgeCount()];
    byte[] marks = new byte[graph.nodeCount()];
    for (int node = 0; node < marks.length; node++) {
      mark(graph, node, marks, 1);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        monitor.check(e);
        int other = graph.neighbour(e);
        if (graph.degree(other) < graph.degree(node)
            || (graph.degree(other) == graph.degree(node) && other < node)) {
          int common = 0;
          int back = -1;
          for (int f = graph.start(other); f < graph.end(other); f++) {
            common += marks[graph.neighbour(f)];
            back = graph.neighbour(f) == node ? f : back;
          }
          double squared = (double) common * common;
          weights[e] = graph.weight(e) * (squared * squared + 1e-4);
          weights[back] = weights[e];
        }
      }
      mark(graph, node, marks, 0);
    }
    return graph.withWeights(weights);
  }

  private static void mark(Graph graph, int node, byte[] marks, int mark) {
    for (int e = graph.start(node); e < graph.end(node); e++) {
      marks[graph.neighbour(e)] = (byte) mark;
    }
  }
}
