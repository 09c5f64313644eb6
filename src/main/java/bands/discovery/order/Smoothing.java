package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;

/**
 * Mends the seams between clusters in a graph that really lies along a line.
 *
 * <p>A pass moves each node towards the mean position of its near neighbours, and ranks the nodes
 * again. That blurs the clusters of most other graphs, which a first trial pass shows. The result
 * is kept only if it shortens the edges. A pass takes O(edges).
 */
final class Smoothing {
  private static final int PASSES = 40;
  // The distance at which a neighbour counts half, as a share of the edges' typical length.
  private static final double FIRST_RANGE = 0.45;
  private static final double LAST_RANGE = 0.3;
  // Overshooting the mean spreads a correction along the order many times as fast.
  private static final double OVERSHOOT = 1.9;
  // Smoothing is given up if the trial pass makes the typical edge this many times as long.
  private static final double MOST_BLUR = 1.03;
  // The passes blur the order before they mend it. After this many, a line has mended again.
  private static final int PASSES_TO_MEND = 10;
  private static final double MOST_LASTING_BLUR = 1.015;
  // The search mends a shorter order by itself.
  private static final int LEAST_NODES = 1000;
  private static final int SAMPLED_NODES = 10_000;

  private final Graph graph;
  private final Monitor monitor;

  Smoothing(Graph graph, Monitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
  }

  /** The smoothed order, or the same array if that is no better. */
  int[] improve(int[] start) {
    if (start.length < LEAST_NODES) {
      return start;
    }
    double length = typicalLength(start);
    int[] order = pass(start, FIRST_RANGE * length, 1);
    if (typicalLength(order) > MOST_BLUR * length) {
      return start;
    }
    for (int pass = 1; pass <= PASSES; pass++) {
      double range = FIRST_RANGE * Math.pow(LAST_RANGE / FIRST_RANGE, (double) pass / PASSES);
      order = pass(order, range * length, pass < PASSES ? OVERSHOOT : 1);
      if (pass == PASSES_TO_MEND
          && typicalLength(pass(order, range * length, 1)) > MOST_LASTING_BLUR * length) {
        return start;
      }
    }
    return typicalLength(order) < length ? order : start;
  }

  /** About the geometric mean of the edges' lengths, from a sample. */
  private double typicalLength(int[] order) {
    int[] positions = Permutations.inverse(order);
    double logs = 0;
    double weight = 0;
    for (int node = 0; node < order.length; node += 1 + order.length / SAMPLED_NODES) {
      monitor.check();
      for (int e = graph.start(node); e < graph.end(node); e++) {
        logs +=
            graph.weight(e) * ClusterTree.roughLog(positions[node] - positions[graph.neighbour(e)]);
        weight += graph.weight(e);
      }
    }
    return Float.intBitsToFloat((int) (logs / weight));
  }

  private int[] pass(int[] order, double range, double step) {
    double[] places = new double[order.length];
    for (int position = 0; position < order.length; position++) {
      places[order[position]] = position / range;
    }
    for (int node : order) {
      monitor.check(node);
      double pull = 0;
      double weight = Double.MIN_NORMAL;
      for (int e = graph.start(node); e < graph.end(node); e++) {
        double distance = places[graph.neighbour(e)] - places[node];
        double share = graph.weight(e) / (1 + distance * distance);
        pull += share * distance;
        weight += share;
      }
      places[node] += step * pull / weight;
    }
    return Permutations.sortedBy(places);
  }
}
