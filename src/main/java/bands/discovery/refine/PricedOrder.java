package bands.discovery.refine;

import bands.discovery.border.Borders;
import bands.discovery.border.ExactBorders;
import bands.discovery.border.Staircases;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order with its corners and their {@link Prices}, on which moves are valued. It keeps both ends
 * of every interval, and prefix sums of the corners' areas, so that the area that a move adds to a
 * corner takes O(1) to find. It does not change; moves lead to a new priced order.
 */
public final class PricedOrder {
  public final Graph graph;
  public final Model model;
  public final int[] order;
  public final int[] positions;
  public final Exposure exposure;
  public final Prices prices;

  /** For each corner and position, the last position of its interval. */
  public final int[][] reaches;

  /** For each corner and position, the first position of its interval. */
  public final int[][] starts;

  /**
   * For each corner, a prefix sum over the rows. A row adds its own width times the width of all
   * positions up to its reach.
   */
  private final long[][] covered;

  private final double[] weights;
  private final double gain;
  private final double weight;

  public PricedOrder(
      Graph graph, Model model, int[] order, Exposure exposure, int[][] corners, double[] weights) {
    this.graph = graph;
    this.model = model;
    this.order = order;
    this.exposure = exposure;
    positions = Permutations.inverse(order);
    reaches = corners;
    this.weights = weights.clone();
    long[] areas = exposure.areas(corners);
    prices = Prices.of(model, weights, areas);
    gain = Totals.gain(model, Totals.of(areas, weights));
    weight = Arrays.stream(weights).sum();
    starts = new int[corners.length][order.length];
    covered = new long[corners.length][order.length + 1];
    for (int corner = 0; corner < corners.length; corner++) {
      int[] reach = corners[corner];
      for (int position = 0, first = 0; position < order.length; position++) {
        first = Staircases.nextStart(reach, position, first);
        starts[corner][position] = first;
        covered[corner][position + 1] =
            covered[corner][position]
                + (long) exposure.width(position) * exposure.before(reach[position] + 1);
      }
    }
  }

  public static PricedOrder of(Graph graph, Model model, Fit fit) {
    Exposure exposure = Fit.exposure(graph, model, fit.order());
    return new PricedOrder(graph, model, fit.order(), exposure, fit.corners(), fit.weights());
  }

  /**
   * Returns the priced order after moves, with the best corners that the present prices give.
   *
   * @param oldPositions the present position of the node at each new position
   */
  public PricedOrder rearranged(int[] oldPositions, Workers workers) {
    int[] next = nodesAt(oldPositions);
    Exposure moved = exposure.reordered(oldPositions);
    ExactBorders borders = new ExactBorders(graph, next, moved, workers);
    borders.splitAt(prices.thresholds());
    int[][] corners = borders.corners(IntStream.rangeClosed(1, reaches.length).toArray());
    double[] weights = borders.blocks().stream().mapToDouble(Borders.Block::weight).toArray();
    return new PricedOrder(graph, model, next, moved, corners, weights);
  }

  /**
   * Returns the priced order of a one-mode graph after moves, with its corners only carried along.
   * That is far quicker than {@link #rearranged}, but the corners may not be the best.
   */
  public PricedOrder carried(Rearrangement moves, Monitor monitor) {
    int[] oldPositions = moves.oldPositions();
    int[][] corners = new int[reaches.length + 1][order.length];
    corners[0] = graph.shape().emptyCorner();
    moves.carry(this, Permutations.inverse(oldPositions), corners);
    int[][] drawn = Arrays.copyOfRange(corners, 1, corners.length);
    return of(graph, model, new Fit(graph, model, nodesAt(oldPositions), drawn, true, monitor));
  }

  /** Returns the nodes that now stand at these positions. */
  public int[] nodesAt(int[] oldPositions) {
    return IntStream.of(oldPositions).map(old -> order[old]).toArray();
  }

  /** Returns how much more the bands score than a single band. */
  public double gain() {
    return gain;
  }

  /**
   * Returns what the bands gain for an average unit of weight, which is the scale for judging a
   * move's gain.
   */
  public double gainPerWeight() {
    return gain / weight;
  }

  public double weight() {
    return weight;
  }

  /** Returns a copy of the bands' weights. */
  public double[] weights() {
    return weights.clone();
  }

  public double meanWeight() {
    return weight / graph.edgeCount();
  }

  /**
   * Returns the last position of the corner's piece that starts here, or this position if none
   * does. A corner falls into <i>pieces</i> wherever it narrows to the diagonal: it holds no pair
   * of nodes from two different pieces. A piece is therefore a natural stretch to move as a whole.
   */
  public int endOfPiece(int corner, int position) {
    int last = position;
    while (starts[corner][position] == position && reaches[corner][last] > last) {
      last = reaches[corner][last];
    }
    return last;
  }

  /**
   * Returns the total width of the positions from first to last, both included, or 0 if there are
   * none.
   */
  public double width(int first, int last) {
    return last < first ? 0 : exposure.between(first - 1, last);
  }

  /** Returns the area by which a corner would have to grow to hold a cell. */
  double missingArea(int corner, int row, int column) {
    if (row >= column || starts[corner][column] <= row) {
      return 0;
    }
    int end = starts[corner][column];
    long wanted = (long) exposure.between(row - 1, end - 1) * exposure.before(column + 1);
    return (double) (wanted - (covered[corner][end] - covered[corner][row]));
  }
}
