package bands.graph;

/**
 * The size of a graph, from which memory and effort are estimated. It can be known before the graph
 * is read.
 *
 * @param weighted whether any edge may have a weight other than 1
 */
public record GraphSize(long nodes, long edges, boolean weighted) {

  public static GraphSize of(Graph graph) {
    return new GraphSize(graph.nodeCount(), graph.edgeCount(), graph.isWeighted());
  }

  /** Gives the total size of arrays that take the given bytes for each node. */
  public long perNode(long bytes) {
    return nodes * bytes;
  }

  /** Gives the total size of arrays that take the given bytes for each edge. */
  public long perEdge(long bytes) {
    return edges * bytes;
  }

  /**
   * Gives the total size of arrays that take the given bytes for each edge, and exist only if the
   * graph has weights.
   */
  public long perWeight(long bytes) {
    return weighted ? edges * bytes : 0;
  }

  /** Gives the bytes of a {@link Graph} of this size. */
  public long graphBytes() {
    long offsets = perNode(Integer.BYTES);
    long neighbours = perEdge(2 * Integer.BYTES);
    long weights = perWeight(2 * Double.BYTES);
    return offsets + neighbours + weights;
  }

  /**
   * Estimates the cost of one pass over the graph, in units of one edge. As a rule of thumb, a node
   * costs as much as four edges.
   */
  public long work() {
    return edges + 4 * nodes;
  }
}
