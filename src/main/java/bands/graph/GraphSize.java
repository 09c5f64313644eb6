package bands.graph;

/**
 * What memory estimates and the effort of the search depend on.
 *
 * @param weighted whether any edge may have a weight other than 1
 */
public record GraphSize(long nodes, long edges, boolean weighted) {

  public static GraphSize of(Graph graph) {
    return new GraphSize(graph.nodeCount(), graph.edgeCount(), graph.isWeighted());
  }

  /**
   * The bytes of a structure that takes so many for each node, each edge and each edge's weight.
   */
  public long bytes(long perNode, long perEdge, long perWeight) {
    return nodes * perNode + edges * (perEdge + (weighted ? perWeight : 0));
  }

  /** The bytes of arrays that take so many bytes for each node. */
  public long perNode(long bytes) {
    return nodes * bytes;
  }

  /** The bytes of arrays that take so many bytes for each edge. */
  public long perEdge(long bytes) {
    return edges * bytes;
  }

  /** The bytes of arrays that take so many bytes for each edge, and exist only with weights. */
  public long perWeight(long bytes) {
    return weighted ? edges * bytes : 0;
  }

  /** The bytes of a {@link Graph}. */
  public long graphBytes() {
    return bytes(4, 8, 16);
  }

  /** The cost of a pass over the graph, in edges. */
  public long work() {
    return edges + 4 * nodes;
  }
}
