package bands.around;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Triangles;

/**
 * The part of a graph that has been read: all edges of the nodes that were read, and so some edges
 * of their unread neighbours. An unread node's other edges are taken to weigh as much, on average,
 * as its known ones.
 *
 * @param degrees the degree of each node in the whole graph, which for an unread node is a guess
 */
@SuppressWarnings("ArrayRecordComponent")
record KnownGraph(Graph graph, double[] degrees) {

  // A weight counts as at least this share of the highest, so that dividing by it cannot overflow.
  private static final double LIGHTEST = 1e-150;

  /** Makes the highest weight 1. The unit of the weights then has no effect on any score. */
  static KnownGraph scaled(Graph graph, double[] degrees) {
    double highest = graph.highestWeight();
    return new KnownGraph(
        graph.isWeighted()
            ? graph.reweighted((node, other, weight) -> Math.max(LIGHTEST, weight / highest))
            : graph,
        degrees);
  }

  /** The strength of each node in the whole graph, which for an unread node is a guess. */
  double[] strengths() {
    double[] strengths = graph.strengths();
    for (int node = 0; node < strengths.length; node++) {
      strengths[node] *= degrees[node] / Math.max(1, graph.degree(node));
    }
    return strengths;
  }

  /**
   * Weighs each edge by how much the neighbourhoods of its two ends overlap. An edge inside a group
   * then counts for more than one between groups, so a walk stays longer in the group. Each count
   * is raised by one, so that an edge in no triangle keeps some weight.
   */
  KnownGraph weighedByOverlap(Monitor monitor) {
    return new KnownGraph(
        Triangles.reweighted(
            graph,
            (node, other, shared) ->
                (shared + 1) / Math.sqrt((degrees[node] + 1) * (degrees[other] + 1)),
            monitor),
        degrees);
  }
}
