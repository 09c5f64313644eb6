package bands.community.search;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Partition;
import java.util.Arrays;

/**
 * A graph with all that is needed to measure modularity on it.
 *
 * <p>The search contracts groups of nodes and drops the edges between communities. So a node here
 * may stand for many original nodes, and may lack some of their edges. Modularity must still be
 * that of the original graph, which is why strengths and sizes are kept beside the edges.
 *
 * @param edges the edges that are left between the nodes
 * @param strengths for each node, the total strength of its original nodes in the whole graph
 * @param sizes for each node, the number of its original nodes
 * @param totalStrength the sum of all strengths in the whole graph
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModularityGraph(
    Graph edges, double[] strengths, int[] sizes, double totalStrength, Monitor monitor) {
  /** Lighter edges are raised to this share of the heaviest, so that no product underflows to 0. */
  private static final double LIGHTEST = 1e-100;

  /** Wraps an original graph. Its weights are scaled to at most 1, so their unit plays no part. */
  public static ModularityGraph of(Graph graph, Monitor monitor) {
    double highest = graph.highestWeight();
    Graph scaled =
        graph.isWeighted()
            ? graph.reweighted((node, other, weight) -> Math.max(LIGHTEST, weight / highest))
            : graph;
    double[] strengths = scaled.strengths();
    int[] sizes = new int[strengths.length];
    Arrays.fill(sizes, 1);
    return new ModularityGraph(scaled, strengths, sizes, Arrays.stream(strengths).sum(), monitor);
  }

  public int nodeCount() {
    return sizes.length;
  }

  /** Gives the graph with one node for each part. */
  public ModularityGraph contracted(Partition parts) {
    if (parts.count() == nodeCount()) {
      return this;
    }
    return new ModularityGraph(
        Graphs.contract(edges, parts.labels(), parts.count(), monitor),
        parts.sums(strengths),
        parts.sums(sizes),
        totalStrength,
        monitor);
  }

  /**
   * Gives the subgraph of some whole parts without the edges between parts, as {@link
   * Graphs#inside} does. Any connected community that is found in it lies inside one part.
   */
  public ModularityGraph inside(Partition parts, int[] nodes, int[] indexes) {
    return new ModularityGraph(
        Graphs.inside(edges, parts, nodes, indexes, monitor),
        Arrays.stream(nodes).mapToDouble(node -> strengths[node]).toArray(),
        Arrays.stream(nodes).map(node -> sizes[node]).toArray(),
        totalStrength,
        monitor);
  }

  /** Splits each part into its connected pieces. */
  public Partition connectedPieces(Partition parts) {
    return parts.connectedPieces(edges, monitor);
  }

  public Partition components() {
    return connectedPieces(Partition.of(new int[nodeCount()]));
  }

  /** Gives the weight of the edges from a node to the other nodes of its part. */
  public double weightInside(int node, Partition parts) {
    double weight = 0;
    for (int e = edges.start(node), end = edges.end(node); e < end; e++) {
      weight += parts.together(node, edges.neighbour(e)) * edges.weight(e);
    }
    return weight;
  }

  /**
   * Gives the modularity of a partition, up to a constant. It leaves out the weight inside
   * contracted nodes, which is equal for all partitions, so it serves to compare them.
   */
  double quality(Partition parts, double resolution) {
    double inside = 0;
    for (int node = 0; node < nodeCount(); node++) {
      monitor.check(node);
      inside += weightInside(node, parts);
    }
    double squares = Arrays.stream(parts.sums(strengths)).map(sum -> sum * sum).sum();
    return (inside - resolution * (squares / totalStrength)) / totalStrength;
  }
}
