package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Orders a graph with a method that needs a connected one. It orders each component separately, and
 * puts the components one after the other, the largest first.
 */
final class ByComponent {
  private ByComponent() {}

  /**
   * Orders the whole graph.
   *
   * @param method orders one component of three or more nodes, which it gets as a graph of its own
   *     with the nodes numbered in breadth-first order
   */
  static Ordering order(Graph graph, Monitor monitor, Function<Graph, Ordering> method) {
    Groups components = Groups.components(graph, monitor);
    int[] scratch = new int[graph.nodeCount()];
    double[] keys = new double[components.count()];
    Arrays.setAll(keys, component -> -components.size(component));
    int[] order = new int[graph.nodeCount()];
    int position = 0;
    boolean converged = true;
    for (int component : Permutations.sortedBy(keys)) {
      int[] members = components.members(component);
      Ordering inside =
          members.length <= 2
              ? new Ordering(Permutations.identity(members.length), true)
              : method.apply(Graphs.renumbered(graph, members, scratch, monitor));
      converged &= inside.didConverge();
      for (int node : inside.nodes()) {
        monitor.check(position);
        order[position++] = members[node];
      }
    }
    return new Ordering(order, converged);
  }
}
