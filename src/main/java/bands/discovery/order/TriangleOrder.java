package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Triangles;

/**
 * A start order for graphs that lie along a line but also have noise.
 *
 * <p>A few random long edges fold the Fiedler order, so that distant parts of the line overlap, and
 * no local search unfolds it. Such edges rarely lie in a triangle. So this order multiplies each
 * edge's weight by the fourth power of the number of neighbours that its ends share, and then sorts
 * by the normalised Fiedler vector. The power is high so that an edge with one chance triangle
 * still counts for little beside an edge with several.
 */
public final class TriangleOrder {
  /**
   * Counting triangles reads, for each edge, the shorter of its ends' lists of neighbours. If that
   * list is longer than this on average, the graph keeps its own weights, so that the time stays
   * linear in the edges. The value was chosen by trial.
   */
  private static final int LONGEST_MEAN_LIST = 200;

  /**
   * This is added to every edge's factor. An edge in no triangle then keeps a tiny share of its
   * weight, so the graph stays connected. It takes ten thousand such edges to outweigh one in a
   * triangle.
   */
  private static final double SHARE_WITHOUT_TRIANGLES = 1e-4;

  private TriangleOrder() {}

  public static Ordering order(Graph graph, Monitor monitor) {
    Graph reweighted =
        meanShorterList(graph) > LONGEST_MEAN_LIST
            ? graph
            : Triangles.reweighted(graph, (node, other, shared) -> factor(shared), monitor);
    return FiedlerOrder.normalisedStart(reweighted, monitor);
  }

  /** Estimates the bytes that ordering takes, beside the graph. */
  public static long bytes(GraphSize size) {
    long triangleWeights = size.perEdge(2 * Double.BYTES);
    return triangleWeights + FiedlerOrder.bytes(new GraphSize(size.nodes(), size.edges(), true));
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

  private static double factor(int sharedNeighbours) {
    double squared = (double) sharedNeighbours * sharedNeighbours;
    return squared * squared + SHARE_WITHOUT_TRIANGLES;
  }
}
