package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Orders each connected component apart, and lines them up by falling size. */
final class ByComponent {
  private ByComponent() {}

  /** The method sees components of three or more nodes, numbered in breadth-first order. */
  static Ordering order(Graph graph, Monitor monitor, Function<Graph, Ordering> method) {
    Groups components = Groups.components(graph, monitor);
    IntFunction<Graph> subgraphs = Graphs.subgraphs(graph, components, monitor);
    double[] keys = new double[components.count()];
    Arrays.setAll(keys, component -> -components.size(component));
    int[] order = new int[graph.nodeCount()];
    int position = 0;
    boolean converged = true;
    for (int component : Permutations.sortedBy(keys)) {
      int size = components.size(component);
      Ordering inside;
      if (size <= 2) {
        inside = new Ordering(Permutations.identity(size), true);
      } else if (size > order.length / 2) {
        // That is faster, but takes time in proportion to the whole graph's nodes.
        inside = method.apply(Graphs.renumbered(graph, components.members(component), monitor));
      } else {
        inside = method.apply(subgraphs.apply(component));
      }
      converged &= inside.didConverge();
      for (int node : inside.nodes()) {
        monitor.check(position);
        order[position++] = components.member(components.start(component) + node);
      }
    }
    return new Ordering(order, converged);
  }
}
