package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * Improves the multilevel order of a graph that really lies along a line. Clustering cuts such a
 * line at arbitrary points, and nodes near those seams end up on the wrong side.
 *
 * <p>A pass moves each node towards the mean position of its near neighbours, and sorts the nodes
 * again. In most other graphs that only blurs the clusters and makes the edges longer, so smoothing
 * gives up as soon as it sees this. The result is kept only if it shortens the edges. A pass takes
 * O(edges). The constants were chosen by trial.
 */
final class Smoothing {
  private static final int PASSES = 40;

  /**
   * The range is the distance at which a neighbour pulls with half its weight, as a share of the
   * edges' typical length. It shrinks from the first value to the last during the passes.
   */
  private static final double FIRST_RANGE = 0.45;

  private static final double LAST_RANGE = 0.3;

  /**
   * A node moves this many times its distance from the mean. Going past the mean spreads a
   * correction along the order much faster; the factor must stay below 2 to converge.
   */
  private static final double OVERSHOOT = 1.9;

  /**
   * Smoothing gives up if a trial pass makes the typical edge more than this many times as long.
   */
  private static final double MOST_BLUR = 1.03;

  /**
   * The first passes blur an order before later ones mend it. The order of a graph that lies along
   * a line has recovered after this many.
   */
  private static final int PASSES_TO_MEND = 10;

  /**
   * Smoothing gives up if, after {@link #PASSES_TO_MEND} passes, the typical edge is still more
   * than this many times as long as at the start.
   */
  private static final double MOST_LASTING_BLUR = 1.015;

  /** An order of fewer nodes is not smoothed, because the search mends it by itself. */
  private static final int LEAST_NODES = 1000;

  /** The typical length is measured on the edges of at most this many nodes. */
  private static final int SAMPLED_NODES = 10_000;

  private final Graph graph;
  private final Monitor monitor;

  Smoothing(Graph graph, Monitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
  }

  /** Gives the smoothed order, or the given array itself if smoothing does not improve it. */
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

  /**
   * Estimates the geometric mean of the edges' lengths. An edge's length is the distance between
   * the positions of its ends.
   */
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
    // Reading the mean as the bits of a float undoes the rough logarithm.
    return Float.intBitsToFloat((int) (logs / weight));
  }

  /**
   * Moves every node once, and gives the new order.
   *
   * @param range the distance, in positions, at which a neighbour pulls with half its weight
   * @param step how far a node moves, where 1 takes it exactly to its neighbours' mean
   */
  private int[] pass(int[] order, double range, double step) {
    double[] coordinates = new double[order.length];
    for (int position = 0; position < order.length; position++) {
      coordinates[order[position]] = position / range;
    }
    for (int node : order) {
      monitor.check(node);
      double pull = 0;
      // Starting just above 0 keeps a node that nothing pulls from dividing 0 by 0.
      double weight = Double.MIN_NORMAL;
      for (int e = graph.start(node); e < graph.end(node); e++) {
        double distance = coordinates[graph.neighbour(e)] - coordinates[node];
        double share = graph.weight(e) / (1 + distance * distance);
        pull += share * distance;
        weight += share;
      }
      coordinates[node] += step * pull / weight;
    }
    return sorted(coordinates, range);
  }

  /**
   * Sorts the nodes by their coordinates. Those are spread evenly, so it first groups the nodes by
   * the position that they have moved to, which leaves only a few to compare.
   */
  private int[] sorted(double[] coordinates, double range) {
    int[] slots = new int[coordinates.length];
    for (int node = 0; node < slots.length; node++) {
      slots[node] = (int) Math.max(0, Math.min(slots.length - 1, coordinates[node] * range));
    }
    Groups bySlot = Groups.of(slots, slots.length, monitor);
    int[] order = new int[slots.length];
    Arrays.setAll(order, bySlot::member);
    for (int slot = 0; slot < slots.length; slot++) {
      if (bySlot.size(slot) > 1) {
        DoubleArrays.radixSortIndirect(
            order, coordinates, bySlot.start(slot), bySlot.end(slot), true);
      }
    }
    return order;
  }
}
