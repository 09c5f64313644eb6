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

/** An order with its corners and their prices, indexed so that any area takes O(1). */
public final class PricedOrder {
  public final Graph graph;
  public final int[] order;
  public final int[] positions;
  public final Exposure exposure;
  public final Prices prices;
  // For each corner and position, the last and the first position of its interval.
  public final int[][] reaches;
  public final int[][] starts;
  // For each corner, the sum over the rows before each of width times the width up to its reach.
  private final long[][] covered;
  private final Model model;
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
   * Another order, given as the old position of each node, with its best corners at these prices.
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

  /** A one-mode order after the moves, with its corners only carried along. That is far quicker. */
  public PricedOrder carried(Rearrangement moves, Monitor monitor) {
    int[] oldPositions = moves.oldPositions();
    int[][] corners = new int[reaches.length + 1][order.length];
    corners[0] = graph.shape().emptyCorner();
    moves.carry(this, Permutations.inverse(oldPositions), corners);
    int[][] drawn = Arrays.copyOfRange(corners, 1, corners.length);
    return of(graph, model, new Fit(graph, model, nodesAt(oldPositions), drawn, true, monitor));
  }

  public int[] nodesAt(int[] oldPositions) {
    return IntStream.of(oldPositions).map(old -> order[old]).toArray();
  }

  /** The score over that of a single band. */
  public double gain() {
    return gain;
  }

  /** What the bands gain for an average unit of weight. */
  public double gainPerWeight() {
    return gain / weight;
  }

  public double weight() {
    return weight;
  }

  public double meanWeight() {
    return weight / graph.edgeCount();
  }

  /**
   * A block is a run of positions that a corner holds together. Gives the last position of the one
   * that starts here, or this position if none does.
   */
  public int endOfBlock(int corner, int position) {
    int last = position;
    while (starts[corner][position] == position && reaches[corner][last] > last) {
      last = reaches[corner][last];
    }
    return last;
  }

  /** The total width of the positions from first to last; 0 if there are none. */
  public double width(int first, int last) {
    return last < first ? 0 : exposure.between(first - 1, last);
  }

  /** The area by which a corner would have to grow to hold a cell. */
  double missingArea(int corner, int row, int column) {
    if (row >= column || starts[corner][column] <= row) {
      return 0;
    }
    int end = starts[corner][column];
    long wanted = (long) exposure.between(row - 1, end - 1) * exposure.before(column + 1);
    return (double) (wanted - (covered[corner][end] - covered[corner][row]));
  }
}
