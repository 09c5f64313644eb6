package bands.graph;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph without loops, repeated edges or weights of 0. Its nodes are
 * numbered from 0.
 *
 * <p>The graph is stored in compressed rows. One array lists the neighbours of node 0, then those
 * of node 1, and so on, each list in rising order. An index into that array is called an
 * <em>entry</em>, and each edge has an entry at both of its ends. A node's edges are read like
 * this:
 *
 * <pre>{@code
 * for (int e = graph.start(node); e < graph.end(node); e++) {
 *   visit(graph.neighbour(e), graph.weight(e));
 * }
 * }</pre>
 *
 * <p>The graph takes 4 bytes for each node and 8 for each edge, or 24 for each edge with weights.
 */
public final class Graph {
  private final Shape shape;

  /** The first entry of each node, followed by the total number of entries. */
  private final int[] offsets;

  private final int[] neighbours;

  /** The weight of each entry, or null if every weight is 1. */
  private final double @Nullable [] weights;

  Graph(Shape shape, int[] offsets, int[] neighbours, double @Nullable [] weights) {
    this.shape = shape;
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.weights = weights;
  }

  public Shape shape() {
    return shape;
  }

  public int nodeCount() {
    return shape.size();
  }

  public int edgeCount() {
    return neighbours.length / 2;
  }

  /** Tells whether the graph stores weights. If it does not, every weight is 1. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** Gives the node's first entry. */
  public int start(int node) {
    return offsets[node];
  }

  /** Gives the entry after the node's last one. */
  public int end(int node) {
    return offsets[node + 1];
  }

  public int degree(int node) {
    return end(node) - start(node);
  }

  /** Gives the node that an entry leads to. */
  public int neighbour(int entry) {
    return neighbours[entry];
  }

  public double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  /** Computes each node's strength, which is the total weight of its edges. */
  public double[] strengths() {
    double[] strengths = new double[nodeCount()];
    for (int node = 0; node < strengths.length; node++) {
      strengths[node] = weights == null ? degree(node) : sum(weights, start(node), end(node));
    }
    return strengths;
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** Gives the most negative weight, or 0 if no weight is negative. */
  public double lowestWeight() {
    return weights == null ? 0 : Arrays.stream(weights).reduce(0, Math::min);
  }

  /** Gives the largest weight, or 0 if no weight is positive. */
  public double highestWeight() {
    return weights == null ? Math.min(1, edgeCount()) : Arrays.stream(weights).reduce(0, Math::max);
  }

  /** Gives the smallest weight of any edge, or 1 if there is no edge. */
  public double lightestEdge() {
    return weights == null ? 1 : Arrays.stream(weights).min().orElse(1);
  }

  /** Tells whether the test holds for the weight of every edge. */
  public boolean allWeights(DoublePredicate test) {
    return weights == null ? test.test(1) : Arrays.stream(weights).allMatch(test);
  }

  /** Computes an edge's new weight. It must give one value from both ends, and never 0. */
  @FunctionalInterface
  public interface Reweighting {
    double weight(int node, int neighbour, double weight);
  }

  /** Gives a graph with this one's edges, and with the weights that the function computes. */
  public Graph reweighted(Reweighting reweighting) {
    double[] changed = new double[neighbours.length];
    for (int node = 0; node < nodeCount(); node++) {
      for (int e = start(node); e < end(node); e++) {
        changed[e] = reweighting.weight(node, neighbours[e], weight(e));
      }
    }
    return withWeights(changed);
  }

  /**
   * Gives a graph with this one's edges, and with the given weight for each entry. The new graph
   * keeps the array, so the caller must not change it afterwards.
   */
  public Graph withWeights(double[] entryWeights) {
    return new Graph(shape, offsets, neighbours, entryWeights);
  }
}
