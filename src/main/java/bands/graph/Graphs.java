package bands.graph;

import java.util.function.IntFunction;

/** Graphs made from other graphs. */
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
    // Each node enters itself at its neighbours, which sorts their entries.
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
   * The subgraph of some nodes, with only the edges inside the parts.
   *
   * @param nodes whole parts, by rising node
   * @param indexes each of those nodes' index in that array
   */
  public static Graph inside(
      Graph graph, Partition parts, int[] nodes, int[] indexes, Monitor monitor) {
    int[] offsets = new int[nodes.length + 1];
    for (int i = 0, kept = 0; i < nodes.length; i++) {
      monitor.check(i);
      for (int e = graph.start(nodes[i]), end = graph.end(nodes[i]); e < end; e++) {
        kept += parts.together(nodes[i], graph.neighbour(e));
      }
      offsets[i + 1] = kept;
    }
    int[] neighbours = new int[offsets[nodes.length]];
    double[] weights = graph.isWeighted() ? new double[neighbours.length] : null;
    for (int i = 0; i < nodes.length; i++) {
      monitor.check(i);
      for (int e = graph.start(nodes[i]), at = offsets[i]; at < offsets[i + 1]; e++) {
        neighbours[at] = indexes[graph.neighbour(e)];
        if (weights != null) {
          weights[at] = graph.weight(e);
        }
        at += parts.together(nodes[i], graph.neighbour(e));
      }
    }
    return new Graph(Shape.oneMode(nodes.length), offsets, neighbours, weights);
  }

  /** One node for each cluster, joined by the total weight between them. Weights are positive. */
  public static Graph contract(Graph graph, int[] clusters, int count, Monitor monitor) {
    Groups groups = Groups.of(clusters, count, monitor);
    Shape shape = Shape.oneMode(count);
    int capacity = (int) Math.min(shape.cells(), graph.edgeCount());
    UpperTriangle triangle = new UpperTriangle(shape, capacity, Aggregation.SUM, monitor);
    // The weight from the cluster in hand to each later one, and those with room for one more.
    double[] links = new double[count];
    int[] linked = new int[count + 1];
    for (int cluster = 0; cluster < count; cluster++) {
      int found = 0;
      for (int i = groups.start(cluster); i < groups.end(cluster); i++) {
        monitor.check(i);
        int node = groups.member(i);
        for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
          // Earlier clusters count as this one, which the triangle ignores. That saves a branch.
          int other = Math.max(cluster, clusters[graph.neighbour(e)]);
          linked[found] = other;
          found += (int) ((Double.doubleToRawLongBits(links[other]) - 1) >>> 63);
          links[other] += graph.weight(e);
        }
      }
      for (int i = 0; i < found; i++) {
        triangle.add(linked[i], links[linked[i]]);
        links[linked[i]] = 0;
      }
      triangle.endRow();
    }
    return triangle.toGraph();
  }

  /** Adds a constant to every cell, absent ones too, which fills the matrix. */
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
