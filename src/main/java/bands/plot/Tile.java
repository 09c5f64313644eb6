package bands.plot;

import bands.discovery.Place;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of the ordered matrix, reduced to a grid of bins so that its size does not grow with
 * the graph. Each bin has the number and the total weight of its edges. Each row of bins also has
 * one node that stands for it, from whose intervals the bands can be drawn.
 */
public final class Tile {
  private final Axis rows;
  private final Axis columns;
  private final double[][] weights;
  private final int[][] edges;
  // For each row of bins, the place of the node that is nearest to its middle position.
  private final @Nullable Place[] middles;

  /**
   * Adds up the edges in one pass over the graph.
   *
   * @param places gives the place of each node of the graph
   * @param mirrored whether a one-mode edge counts on both sides of the diagonal, or only above it
   */
  public Tile(
      Graph graph,
      IntFunction<Place> places,
      Axis rows,
      Axis columns,
      boolean mirrored,
      Monitor monitor) {
    this.rows = rows;
    this.columns = columns;
    weights = new double[rows.bins()][columns.bins()];
    edges = new int[rows.bins()][columns.bins()];
    middles = new Place[rows.bins()];
    Shape shape = graph.shape();
    int[] positions =
        IntStream.range(0, shape.size()).map(node -> places.apply(node).position()).toArray();
    for (int node = 0; node < (shape.isTwoMode() ? shape.rows() : shape.size()); node++) {
      monitor.check(node);
      int row = positions[node];
      if (rows.holds(row)) {
        int bin = rows.bin(row);
        Place before = middles[bin];
        if (before == null
            || Math.abs(row - rows.middle(bin)) < Math.abs(before.position() - rows.middle(bin))) {
          middles[bin] = places.apply(node);
        }
        for (int e = graph.start(node); e < graph.end(node); e++) {
          int column = positions[graph.neighbour(e)];
          if (columns.holds(column) && (mirrored || shape.isTwoMode() || column > row)) {
            weights[bin][columns.bin(column)] += graph.weight(e);
            edges[bin][columns.bin(column)]++;
          }
        }
      }
    }
  }

  /**
   * The memory that a tile takes: an int for each node's position, and a double and an int for each
   * bin.
   */
  public static long bytes(long nodes, Axis rows, Axis columns) {
    return Integer.BYTES * nodes
        + (long) (Double.BYTES + Integer.BYTES) * rows.bins() * columns.bins();
  }

  public Axis rows() {
    return rows;
  }

  public Axis columns() {
    return columns;
  }

  /** The total weight of the edges in a bin. */
  public double weight(int row, int column) {
    return weights[row][column];
  }

  /** The number of edges in a bin. */
  public int edges(int row, int column) {
    return edges[row][column];
  }

  /**
   * The place of the node that stands for a row of bins, or null if the graph has no node at any of
   * the row's positions.
   */
  public @Nullable Place middle(int row) {
    return middles[row];
  }
}
