package bands.graph;

/**
 * What memory estimates and the effort of the search depend on.
 *
 * @param weighted whether any edge may have a weight other than 1
 */
public record GraphSize(long nodes, long edges, boolean weighted) {
  private static final int LARGE_EDGES = 500_000;

  public static GraphSize of(Graph graph) {
    return new GraphSize(graph.nodeCount(), graph.edgeCount(), graph.isWeighted());
  }

  /**
   * The bytes of a structure that takes so many for each node, each edge and each edge's weight.
   */
  public long bytes(long perNode, long perEdge, long perWeight) {
    return nodes * perNode + edges * (perEdge + (weighted ? perWeight : 0));
  }

  /** The bytes of a {@link Graph}. */
  public long graphBytes() {
    return bytes(4, 8, 16);
  }

  /** Whether the graph outgrows the processor's caches. */
  public boolean isLarge() {
    return edges > LARGE_EDGES;
  }

  /** The cost of a pass over the graph, in edges. */
  public long work() {
    return edges + 4 * nodes;
  }
}
