package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Builds graphs from other graphs: subgraphs, contracted graphs and graphs with shifted weights.
 *
 * <p>A subgraph must list each node's neighbours in rising order, and there are two ways to get
 * that without sorting. {@link #renumbered} takes the nodes in any order, but keeps all their
 * edges. {@link #inside} drops edges, but keeps the nodes in their order. One loop that does both
 * takes nearly twice as long to renumber a graph.
 */
public final class Graphs {
  private Graphs() {}

  /**
   * Gives a function that builds the subgraph of any group, with {@link #inside}. Node i of a
   * subgraph is the group's i-th member. Several threads may use the function at once.
   *
   * @param groups the graph's nodes as {@link Groups#of} groups them, so that members are rising
   */
  public static IntFunction<Graph> subgraphs(Graph graph, Groups groups, Monitor monitor) {
    Partition parts = Partition.of(groups.labels());
    int[] indexes = groups.indexesInGroups();
    return group -> inside(graph, parts, groups.members(group), indexes, monitor);
  }

  /**
   * Copies whole components of the graph, so that node i of the copy is {@code nodes[i]}.
   *
   * @param nodes nodes in any order, among which are all their neighbours
   */
  public static Graph renumbered(Graph graph, int[] nodes, Monitor monitor) {
    return renumbered(graph, nodes, new int[graph.nodeCount()], monitor);
  }

  /**
   * Copies whole components of the graph, in a time that does not depend on the other components.
   *
   * @param next scratch space with an element for each node of the graph, which calls may share. It
   *     holds the next free entry of each node in the copy.
   */
  public static Graph renumbered(Graph graph, int[] nodes, int[] next, Monitor monitor) {
    int[] offsets = new int[nodes.length + 1];
    for (int i = 0; i < nodes.length; i++) {
      next[nodes[i]] = offsets[i];
      offsets[i + 1] = offsets[i] + graph.degree(nodes[i]);
    }
    int[] neighbours = new int[offsets[nodes.length]];
    double[] weights = graph.isWeighted() ? new double[neighbours.length] : null;
    // Each node adds itself to the lists of its neighbours. Since the nodes take their turns in
    // rising order, every list comes out sorted.
    for (int i = 0; i < nodes.length; i++) {
      monitor.check(i);
      for (int e = graph.start(nodes[i]); e < graph.end(nodes[i]); e++) {
        int at = next[graph.neighbour(e)]++;
        neighbours[at] = i;
        if (weights != null) {
          weights[at] = graph.weight(e);
        }
      }
    }
    return new Graph(Shape.oneMode(nodes.length), offsets, neighbours, weights);
  }

  /**
   * Builds the subgraph of some nodes, with only those edges whose two ends share a part.
   *
   * @param nodes all nodes of one or more parts, in rising order
   * @param indexes for each of those nodes, its index in {@code nodes}
   */
  public static Graph inside(
      Graph graph, Partition parts, int[] nodes, int[] indexes, Monitor monitor) {
    int[] offsets = new int[nodes.length + 1];
    int[] neighbours = new int[Arrays.stream(nodes).map(graph::degree).sum()];
    double[] weights = graph.isWeighted() ? new double[neighbours.length] : null;
    int kept = 0;
    for (int i = 0; i < nodes.length; i++) {
      monitor.check(i);
      // Without a branch: every edge is written, and the next one overwrites an edge that leaves
      // the part.
      for (int e = graph.start(nodes[i]), end = graph.end(nodes[i]); e < end; e++) {
        neighbours[kept] = indexes[graph.neighbour(e)];
        if (weights != null) {
          weights[kept] = graph.weight(e);
        }
        kept += parts.together(nodes[i], graph.neighbour(e));
      }
      offsets[i + 1] = kept;
    }
    return new Graph(
        Shape.oneMode(nodes.length),
        offsets,
        IntArrays.trim(neighbours, kept),
        weights == null ? null : DoubleArrays.trim(weights, kept));
  }

  /**
   * Builds a graph with one node for each cluster. Two clusters are joined by the total weight of
   * the edges between them, and the edges inside a cluster are dropped.
   *
   * @param graph a graph whose weights are positive
   * @param clusters each node's cluster, from 0 to {@code count - 1}
   */
  public static Graph contract(Graph graph, int[] clusters, int count, Monitor monitor) {
    Groups groups = Groups.of(clusters, count, monitor);
    Shape shape = Shape.oneMode(count);
    int capacity = (int) Math.min(shape.cells(), graph.edgeCount());
    UpperTriangle triangle = new UpperTriangle(shape, capacity, Aggregation.SUM, monitor);
    // These hold the weight from the current cluster to each later one, and a list of the clusters
    // that its edges reach. The list has a spare element for the write that is not kept.
    double[] weightTo = new double[count];
    int[] reached = new int[count + 1];
    // Most edges stay inside a cluster or lead to an earlier one. It is quicker to list a node's
    // other entries first than to add up weights that are dropped.
    int[] toLater = new int[highestDegree(graph)];
    for (int cluster = 0; cluster < count; cluster++) {
      int reachedCount = 0;
      for (int i = groups.start(cluster); i < groups.end(cluster); i++) {
        monitor.check(i);
        int node = groups.member(i);
        int laterCount = 0;
        for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
          // Without a branch: if (clusters[neighbour] > cluster) toLater[laterCount++] = e.
          toLater[laterCount] = e;
          laterCount += (cluster - clusters[graph.neighbour(e)]) >>> 31;
        }
        for (int j = 0; j < laterCount; j++) {
          int e = toLater[j];
          int other = clusters[graph.neighbour(e)];
          reached[reachedCount] = other;
          // Without a branch: if (weightTo[other] == 0) reachedCount++.
          reachedCount += (int) ((Double.doubleToRawLongBits(weightTo[other]) - 1) >>> 63);
          weightTo[other] += graph.weight(e);
        }
      }
      for (int i = 0; i < reachedCount; i++) {
        triangle.add(reached[i], weightTo[reached[i]]);
        weightTo[reached[i]] = 0;
      }
      triangle.endRow();
    }
    return triangle.toGraph();
  }

  private static int highestDegree(Graph graph) {
    int highest = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      highest = Math.max(highest, graph.degree(node));
    }
    return highest;
  }

  /**
   * Adds a constant to the weight of every pair, with or without an edge. The result is a full
   * matrix, so it takes memory quadratic in the nodes.
   */
  public static Graph shift(Graph graph, double amount, Monitor monitor) {
    Shape shape = graph.shape();
    UpperTriangle triangle =
        new UpperTriangle(shape, Math.toIntExact(shape.cells()), Aggregation.SUM, monitor);
    for (int node = 0; node < shape.size(); node++) {
      monitor.check();
      for (int other = shape.base(node) + 1; other < shape.size(); other++) {
        triangle.add(other, amount);
      }
      for (int e = graph.start(node); e < graph.end(node); e++) {
        triangle.add(graph.neighbour(e), graph.weight(e));
      }
      triangle.endRow();
    }
    return triangle.toGraph();
  }
}
