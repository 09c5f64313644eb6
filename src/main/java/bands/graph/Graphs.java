package bands.graph;

import java.util.function.IntFunction;

/** Graphs made from other graphs. */
public final class Graphs {
  private Graphs() {}

  /** The subgraph of each group, on demand; its node i is the group's i-th member. */
  public static IntFunction<Graph> subgraphs(Graph graph, Groups groups, Monitor monitor) {
    int[] indexes = groups.indexes();
    return group -> {
      int start = groups.start(group);
      int end = groups.end(group);
      int entries = 0;
      for (int i = start; i < end; i++) {
        entries += graph.degree(groups.member(i));
      }
      UpperTriangle triangle =
          new UpperTriangle(Shape.oneMode(end - start), entries / 2, Aggregation.SUM, monitor);
      for (int i = start; i < end; i++) {
        for (int e = graph.start(groups.member(i)); e < graph.end(groups.member(i)); e++) {
          int index = indexes[graph.neighbour(e)];
          if (index < end) {
            triangle.add(index - start, graph.weight(e));
          }
        }
        triangle.endRow();
      }
      return triangle.toGraph();
    };
  }

  /** One node for each cluster, joined by the total weight between clusters. */
  public static Graph contract(Graph graph, int[] clusters, int count, Monitor monitor) {
    Groups groups = Groups.of(clusters, count, monitor);
    UpperTriangle triangle =
        new UpperTriangle(
            Shape.oneMode(count),
            joinedPairs(graph, clusters, groups, monitor),
            Aggregation.SUM,
            monitor);
    for (int cluster = 0; cluster < count; cluster++) {
      for (int i = groups.start(cluster); i < groups.end(cluster); i++) {
        monitor.check(i);
        for (int e = graph.start(groups.member(i)); e < graph.end(groups.member(i)); e++) {
          triangle.add(clusters[graph.neighbour(e)], graph.weight(e));
        }
      }
      triangle.endRow();
    }
    return triangle.toGraph();
  }

  private static int joinedPairs(Graph graph, int[] clusters, Groups groups, Monitor monitor) {
    int[] lastSeenFrom = Permutations.identity(groups.count());
    int entries = 0;
    for (int cluster = 0; cluster < groups.count(); cluster++) {
      lastSeenFrom[cluster] = cluster;
      for (int i = groups.start(cluster); i < groups.end(cluster); i++) {
        monitor.check(i);
        for (int e = graph.start(groups.member(i)); e < graph.end(groups.member(i)); e++) {
          int other = clusters[graph.neighbour(e)];
          if (other > cluster && lastSeenFrom[other] != cluster) {
            lastSeenFrom[other] = cluster;
            entries++;
          }
        }
      }
    }
    return entries;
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
