package bands.community.search;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Partition;
import java.util.Arrays;

/**
 * A graph whose nodes stand for one or more original nodes. It may lack some of their edges, while
 * modularity still counts all their weight.
 */
public final class ModularityGraph {
  // Lighter edges are raised to this share of the heaviest, so that no product becomes 0.
  private static final double LIGHTEST = 1e-100;

  public final Graph graph;
  // For each node: the total weight at its original nodes, and their number.
  public final double[] volumes;
  public final int[] sizes;
  public final double totalVolume;
  public final Monitor monitor;

  private ModularityGraph(
      Graph graph, double[] volumes, int[] sizes, double totalVolume, Monitor monitor) {
    this.graph = graph;
    this.volumes = volumes;
    this.sizes = sizes;
    this.totalVolume = totalVolume;
    this.monitor = monitor;
  }

  public static ModularityGraph of(Graph graph, Monitor monitor) {
    double highest = graph.highestWeight();
    Graph scaled =
        graph.isWeighted()
            ? graph.reweighted((node, other, weight) -> Math.max(LIGHTEST, weight / highest))
            : graph;
    double[] volumes = scaled.strengths();
    int[] sizes = new int[volumes.length];
    Arrays.fill(sizes, 1);
    return new ModularityGraph(scaled, volumes, sizes, Arrays.stream(volumes).sum(), monitor);
  }

  public int nodeCount() {
    return sizes.length;
  }

  /** One node for each part. */
  public ModularityGraph contracted(Partition parts) {
    if (parts.count() == nodeCount()) {
      return this;
    }
    return new ModularityGraph(
        Graphs.contract(graph, parts.labels(), parts.count(), monitor),
        parts.sums(volumes),
        parts.sums(sizes),
        totalVolume,
        monitor);
  }

  /** See {@link Graphs#inside}. Whatever is connected in it lies inside one part. */
  public ModularityGraph inside(Partition parts, int[] nodes, int[] indexes) {
    return new ModularityGraph(
        Graphs.inside(graph, parts, nodes, indexes, monitor),
        Arrays.stream(nodes).mapToDouble(node -> volumes[node]).toArray(),
        Arrays.stream(nodes).map(node -> sizes[node]).toArray(),
        totalVolume,
        monitor);
  }

  public Partition connected(Partition parts) {
    return parts.connected(graph, monitor);
  }

  public Partition components() {
    return connected(Partition.of(new int[nodeCount()]));
  }

  /** The weight from a node to the others of its part. */
  public double weightInside(int node, Partition parts) {
    double weight = 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      weight += parts.together(node, graph.neighbour(e)) * graph.weight(e);
    }
    return weight;
  }

  /** Modularity, less the weight inside the nodes, which is the same for every partition. */
  double quality(Partition parts, double resolution) {
    double inside = 0;
    for (int node = 0; node < nodeCount(); node++) {
      monitor.check(node);
      inside += weightInside(node, parts);
    }
    double squares = Arrays.stream(parts.sums(volumes)).map(volume -> volume * volume).sum();
    return (inside - resolution * (squares / totalVolume)) / totalVolume;
  }
}
