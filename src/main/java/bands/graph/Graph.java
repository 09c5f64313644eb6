package bands.graph;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph without loops, repeats or zero weights, in compressed rows.
 *
 * <p>A node's entries run from {@link #start} to {@link #end}, by rising neighbour, and each edge
 * has an entry at both of its ends. That takes 4 bytes a node and 8 an edge, or 24 with weights.
 */
public final class Graph {
  private final Shape shape;
  private final int[] offsets;
  private final int[] neighbours;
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

  /** False if every weight is known to be 1. */
  public boolean isWeighted() {
    return weights != null;
  }

  public int start(int node) {
    return offsets[node];
  }

  public int end(int node) {
    return offsets[node + 1];
  }

  public int degree(int node) {
    return end(node) - start(node);
  }

  public int neighbour(int entry) {
    return neighbours[entry];
  }

  public double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  /** The total weight at each node. */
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

  /** The smallest weight, or 0 if none is negative. */
  public double lowestWeight() {
    return weights == null ? 0 : Arrays.stream(weights).reduce(0, Math::min);
  }

  /** The largest weight, or 0 if none is positive. */
  public double highestWeight() {
    return weights == null ? Math.min(1, edgeCount()) : Arrays.stream(weights).reduce(0, Math::max);
  }

  /** The smallest weight of any edge, or 1 if there is none. */
  public double lightestEdge() {
    return weights == null ? 1 : Arrays.stream(weights).min().orElse(1);
  }

  /** Whether the test holds for the weight of every edge. */
  public boolean allWeights(DoublePredicate test) {
    return weights == null ? test.test(1) : Arrays.stream(weights).allMatch(test);
  }

  /** A new weight for an edge. It must be the same from both ends, and not 0. */
  @FunctionalInterface
  public interface Reweighting {
    double weight(int node, int neighbour, double weight);
  }

  /** The same edges with other weights. */
  public Graph reweighted(Reweighting reweighting) {
    double[] changed = new double[neighbours.length];
    for (int node = 0; node < nodeCount(); node++) {
      for (int e = start(node); e < end(node); e++) {
        changed[e] = reweighting.weight(node, neighbours[e], weight(e));
      }
    }
    return withWeights(changed);
  }

  /** The same edges with a weight for each entry. The graph keeps the array. */
  public Graph withWeights(double[] entryWeights) {
    return new Graph(shape, offsets, neighbours, entryWeights);
  }
}
