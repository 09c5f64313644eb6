package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Collects the input from which a {@link Graph} is built. Edges may arrive in any order and
 * direction, may repeat, and may join a node to itself; {@link #toGraph} merges and sorts them.
 */
public final class EdgeList {
  /**
   * The most edges that a graph can have. It stores each edge twice, and a Java array holds about
   * 2.1 billion elements.
   */
  public static final int MAX_EDGES = 1_000_000_000;

  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  /** This list stays empty for as long as every weight is 1, which saves its memory. */
  private final DoubleArrayList weights = new DoubleArrayList();

  /** Adds an edge between two nodes, which count from 0. */
  public void add(int source, int target, double weight) {
    if (weight != 1 || !weights.isEmpty()) {
      while (weights.size() < sources.size()) {
        weights.add(1);
      }
      weights.add(weight);
    }
    sources.add(source);
    targets.add(target);
  }

  public int size() {
    return sources.size();
  }

  public int source(int edge) {
    return sources.getInt(edge);
  }

  public int target(int edge) {
    return targets.getInt(edge);
  }

  public double weight(int edge) {
    return weights.isEmpty() ? 1 : weights.getDouble(edge);
  }

  /**
   * Builds the graph. It merges the edges of each pair, and drops self loops and the pairs whose
   * merged weight is 0.
   *
   * @throws IllegalArgumentException if an edge joins two nodes that form no pair of the shape, or
   *     if its weight is not finite
   */
  public Graph toGraph(Shape shape, Aggregation aggregation, Monitor monitor) {
    sources.trim();
    targets.trim();
    weights.trim();
    int[] lowerEnds = new int[size()];
    for (int edge = 0; edge < lowerEnds.length; edge++) {
      monitor.check(edge);
      lowerEnds[edge] = Math.min(source(edge), target(edge));
      requireCell(shape, edge, lowerEnds[edge], Math.max(source(edge), target(edge)));
    }
    Groups byRow = Groups.of(lowerEnds, shape.size(), monitor);
    UpperTriangle triangle = new UpperTriangle(shape, size(), aggregation, monitor);
    for (int row = 0; row < shape.size(); row++) {
      for (int i = byRow.start(row); i < byRow.end(row); i++) {
        int edge = byRow.member(i);
        triangle.add(Math.max(source(edge), target(edge)), weight(edge));
      }
      triangle.endRow();
    }
    return triangle.toGraph();
  }

  private void requireCell(Shape shape, int edge, int low, int high) {
    if (low < 0 || high >= shape.size() || (low != high && high <= shape.base(low))) {
      throw new IllegalArgumentException(
          "Edge "
              + edge
              + " joins nodes "
              + low
              + " and "
              + high
              + ", which is no pair of "
              + shape
              + ".");
    }
    if (!Double.isFinite(weight(edge))) {
      throw new IllegalArgumentException(
          "Edge " + edge + " has weight " + weight(edge) + "; give a finite number.");
    }
  }
}
