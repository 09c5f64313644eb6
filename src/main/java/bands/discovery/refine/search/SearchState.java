package bands.discovery.refine.search;

import bands.discovery.border.CornerSweep;
import bands.discovery.border.Staircases;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.Prices;
import bands.discovery.refine.Rearrangement;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import bands.parallel.Pool;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * An order with its bands, as the search changes both.
 *
 * <p>In a round the nodes choose new positions and are sorted by them; the corners are carried
 * along and then redrawn. The work is cut into slices of rows by the graph and the seed alone, so
 * the result is the same on any number of threads.
 */
final class SearchState {
  private static final int WORK_PER_SLICE = 32_768;
  private static final int MOST_SLICES = 32;

  /**
   * The {@link GraphSize#work} that keeps one more thread busy. It is half of {@link
   * #WORK_PER_SLICE}, rounded down, because a slice counts each edge twice.
   */
  private static final int GRAPH_WORK_PER_THREAD = 16_000;

  private final Graph graph;
  private final Shape shape;
  private final Model model;
  private final Workers workers;
  // The corners, between the one that holds nothing and the one that holds everything.
  private final int[][] carried;
  private final int[][] corners;
  private final Pool<CornerRefit> refits;
  private final Intervals intervals;
  private final int[] targets;
  private final int[] slotEnds;
  private final int[] oldPositions;
  private final int[] newPositions;
  private final int[] seams;
  private final double[] weights;
  private final double totalWeight;
  private long[] areas;
  private RenumberedGraph layout;
  private RenumberedGraph spare;

  SearchState(Graph graph, Model model, Fit start, Workers workers) {
    this.graph = graph;
    this.shape = graph.shape();
    this.model = model;
    this.workers = workers;
    int size = shape.size();
    corners = Arrays.stream(start.corners()).map(int[]::clone).toArray(int[][]::new);
    carried = new int[corners.length + 2][size];
    carried[0] = shape.emptyCorner();
    carried[corners.length + 1] = Staircases.full(size);
    refits = new Pool<>(() -> new CornerRefit(size, workers.monitor()));
    intervals = new Intervals(size, corners.length);
    targets = new int[size];
    slotEnds = new int[size + 1];
    oldPositions = start.order().clone();
    newPositions = Permutations.inverse(oldPositions);
    seams =
        new int
            [Workers.evenly(
                    Math.min(MOST_SLICES, work(2L * graph.edgeCount(), size) / WORK_PER_SLICE + 1))
                + 1];
    weights = start.weights();
    totalWeight = Arrays.stream(weights).sum();
    Exposure exposure = Fit.exposure(graph, model, Permutations.identity(size));
    layout = new RenumberedGraph(graph, exposure);
    spare = new RenumberedGraph(graph, exposure);
    layout.load(graph);
    swapLayouts(0);
    workers.run(seams.length - 1, this::copyRows);
    areas = layout.exposure.areas(corners);
  }

  /** Returns the bytes of a state with so many corners, and of the threads that redraw them. */
  static long bytes(GraphSize size, long corners, int concurrency) {
    long layoutAndSpare = 2 * RenumberedGraph.bytes(size);
    long targetsSlotsAndPositions = size.perNode(4 * Integer.BYTES);
    long drawnAndCarriedCorners = size.perNode((2 * corners + 2) * Integer.BYTES);
    long intervals = size.perNode(2 * corners * Integer.BYTES + Double.BYTES);
    long threads = Math.min(concurrency, 1 + size.work() / GRAPH_WORK_PER_THREAD);
    long sweeps = threads * size.perNode(CornerSweep.BYTES_PER_NODE);
    // A refit lists only the edges near its corner, so two bytes for each edge are allowed.
    long refitEntries = size.perEdge(2);
    return layoutAndSpare
        + targetsSlotsAndPositions
        + drawnAndCarriedCorners
        + intervals
        + sweeps
        + refitEntries;
  }

  private static long work(long entries, long rows) {
    return entries + 8 * rows;
  }

  int[] order() {
    return layout.order;
  }

  int[][] corners() {
    return corners;
  }

  List<Totals> totals() {
    return Totals.of(areas, weights);
  }

  /** The score over that of a single band. */
  double gain() {
    return Totals.gain(model, totals());
  }

  /**
   * Lets every node move.
   *
   * @param whole whether all corners are redrawn. If not, the outer ones are only carried along,
   *     and the totals stay as they were.
   */
  void round(double temperature, long seed, boolean whole) {
    Prices prices = Prices.of(model, weights, areas);
    int slices = seams.length - 1;
    workers.run(slices, i -> intervals.load(corners, prices, seams[i], seams[i + 1]));
    workers.run(slices, i -> move(i, prices, temperature, seed));
    sortByTarget();
    swapLayouts(seed);
    workers.run(slices, this::carry);
    redraw(prices, seed, whole);
  }

  /** Fills the new layout, and draws the corners anew around the carried ones. */
  private void redraw(Prices prices, long seed, boolean whole) {
    // The outer corners are wide, so that a round's moves hardly change them.
    int drawn = whole ? corners.length : (corners.length + 2) / 3;
    List<double[]> inside =
        workers.map(
            seams.length - 1,
            i -> refits.with(refit -> redraw(refit, i, prices, (int) seed & 1, drawn)));
    if (drawn < corners.length) {
      return;
    }
    areas = layout.exposure.areas(corners);
    Arrays.fill(weights, 0);
    weights[corners.length] = totalWeight;
    for (double[] slice : inside) {
      for (int corner = 0; corner < corners.length; corner++) {
        weights[corner] += slice[corner];
        weights[corner + 1] -= slice[corner];
      }
    }
  }

  /**
   * SingleNodeMoves whole stretches of a one-mode order. The corners follow as they do in a round.
   */
  void moveStretches(StretchMoves stretchMoves, double temperature, long seed, boolean whole) {
    PricedOrder priced = new PricedOrder(graph, model, order(), layout.exposure, corners, weights);
    Rearrangement chosen = stretchMoves.choose(priced, layout, temperature, seed);
    if (chosen.isEmpty()) {
      return;
    }
    int[] old = chosen.oldPositions();
    for (int position = 0; position < old.length; position++) {
      oldPositions[position] = old[position];
      newPositions[old[position]] = position;
    }
    chosen.carry(priced, newPositions, carried);
    swapLayouts(seed);
    redraw(priced.prices, seed, whole);
  }

  private void move(int slice, Prices prices, double temperature, long seed) {
    SingleNodeMoves moves = new SingleNodeMoves(shape, layout, intervals, prices);
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      workers.monitor().check(position);
      targets[position] = moves.target(position, temperature, seed);
    }
  }

  /** Nodes with one target end up in reverse, so that each passes the node that was there. */
  private void sortByTarget() {
    Arrays.fill(slotEnds, 0);
    for (int target : targets) {
      slotEnds[target + 1]++;
    }
    for (int slot = 1; slot < slotEnds.length; slot++) {
      slotEnds[slot] += slotEnds[slot - 1];
    }
    for (int old = targets.length - 1; old >= 0; old--) {
      int position = slotEnds[targets[old]]++;
      newPositions[old] = position;
      oldPositions[position] = old;
    }
  }

  /** Starts the next layout, in slices of about equal work whose seams shift every round. */
  private void swapLayouts(long seed) {
    RenumberedGraph source = layout;
    layout = spare;
    spare = source;
    layout.prepare(source, oldPositions);
    int size = shape.size();
    int slices = seams.length - 1;
    double offset = seed * 0x1p-64;
    seams[slices] = size;
    for (int i = 1, row = 0; i < slices; i++) {
      double due = (i + offset) / slices * work(layout.starts[size], size);
      while (work(layout.starts[row], row) < due) {
        row++;
      }
      seams[i] = row;
    }
  }

  private void copyRows(int slice) {
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      workers.monitor().check(position);
      layout.copyRow(position, spare, oldPositions[position], newPositions);
    }
  }

  /** Carries the corners to the new order: a pair is inside one if its two targets were. */
  private void carry(int slice) {
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      int target = targets[oldPositions[position]];
      for (int corner = 0; corner < corners.length; corner++) {
        carried[corner + 1][position] = slotEnds[corners[corner][target]] - 1;
      }
    }
  }

  /** Draws so many inner corners, from the outside in, and gives the weight inside each. */
  private double[] redraw(CornerRefit refit, int slice, Prices prices, int early, int drawn) {
    copyRows(slice);
    CornerRefit.Slice rows = new CornerRefit.Slice(seams[slice], seams[slice + 1], early);
    double[] inside = new double[corners.length];
    int[] outer = carried[corners.length + 1];
    for (int corner = corners.length - 1; corner >= 0; corner--) {
      int[] reach = corners[corner];
      if (corner < drawn) {
        CornerRefit.Nest nest = new CornerRefit.Nest(carried[corner], carried[corner + 1], outer);
        inside[corner] = refit.refit(layout, nest, rows, prices.thresholds()[corner], reach);
      } else {
        System.arraycopy(
            carried[corner + 1], rows.from(), reach, rows.from(), rows.to() - rows.from());
      }
      outer = reach;
    }
    return inside;
  }
}
