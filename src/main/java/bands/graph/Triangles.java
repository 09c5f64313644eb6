package bands.graph;

/**
 * Weighs edges by the triangles that they lie in, which is the neighbours that their ends share.
 */
public final class Triangles {
  private Triangles() {}

  /**
   * Gives the positive number by which an edge's weight is multiplied. It is asked once per edge.
   */
  @FunctionalInterface
  public interface Factor {
    double of(int node, int other, int sharedNeighbours);
  }

  /**
   * Gives the graph with each weight multiplied by its factor. For each edge, this reads the
   * shorter of its ends' lists of neighbours.
   */
  public static Graph reweighted(Graph graph, Factor factor, Monitor monitor) {
    double[] weights = new double[2 * graph.edgeCount()];
    byte[] isNeighbour = new byte[graph.nodeCount()];
    for (int node = 0; node < isNeighbour.length; node++) {
      mark(graph, node, isNeighbour, 1);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        monitor.check(e);
        int other = graph.neighbour(e);
        // Each edge is counted once, from the end with more neighbours.
        if (graph.degree(other) < graph.degree(node)
            || (graph.degree(other) == graph.degree(node) && other < node)) {
          int shared = 0;
          int reverseEntry = -1;
          for (int f = graph.start(other); f < graph.end(other); f++) {
            shared += isNeighbour[graph.neighbour(f)];
            reverseEntry = graph.neighbour(f) == node ? f : reverseEntry;
          }
          weights[e] = graph.weight(e) * factor.of(node, other, shared);
          weights[reverseEntry] = weights[e];
        }
      }
      mark(graph, node, isNeighbour, 0);
    }
    return graph.withWeights(weights);
  }

  private static void mark(Graph graph, int node, byte[] isNeighbour, int mark) {
    for (int e = graph.start(node); e < graph.end(node); e++) {
      isNeighbour[graph.neighbour(e)] = (byte) mark;
    }
  }
}
