package bands.discovery.refine.search;

import bands.discovery.border.CornerSweep;
import bands.discovery.border.Staircases;
import bands.discovery.refine.PricedOrder;
import bands.discovery.refine.Prices;
import bands.discovery.refine.Rearrangement;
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
 * The present order and bands of one {@link Chain}, with the two steps that change them: a round of
 * single nodes, and a move of stretches.
 *
 * <p>In a round, each node chooses a target position, and the nodes are sorted by their targets.
 * The corners are first <i>carried</i> along, so that pairs keep about the bands that they had, and
 * are then redrawn near the carried ones ({@link CornerRefit}).
 *
 * <p>The rows are cut into <i>slices</i> that threads work on in parallel. The slices depend only
 * on the graph and the random seed, so the result is the same on any number of threads.
 */
final class SearchState {
  /**
   * A slice has about this much {@link #work}, counted in entries, of which each edge has one at
   * both ends. A smaller slice would not be worth handing to a thread.
   */
  private static final int WORK_PER_SLICE = 32_768;

  /**
   * The corners cannot move at the seams between slices, so the number of slices is limited. This
   * limit and {@link #WORK_PER_SLICE} were chosen by trial.
   */
  private static final int MOST_SLICES = 32;

  /**
   * The {@link GraphSize#work} that keeps one more thread busy. It is about half of {@link
   * #WORK_PER_SLICE}, because {@link #work} counts both edges and nodes twice as high.
   */
  private static final int GRAPH_WORK_PER_THREAD = 16_000;

  private final Graph graph;
  private final Shape shape;
  private final Model model;
  private final Workers workers;

  /** The carried corners, with the empty corner before them and the full corner after them. */
  private final int[][] carried;

  private final int[][] corners;
  private final Pool<CornerRefit> refits;
  private final Intervals intervals;

  /** For each old position, the position that its node has chosen in this round. */
  private final int[] targets;

  /**
   * After sorting, for each target, one past the last new position of the nodes that chose it or an
   * earlier one.
   */
  private final int[] slotEnds;

  private final int[] oldPositions;
  private final int[] newPositions;

  /** The first row of each slice, followed by the number of rows. */
  private final int[] seams;

  private final double[] weights;
  private final double totalWeight;
  private long[] areas;
  private RenumberedGraph current;
  private RenumberedGraph spare;

  SearchState(PricedOrder start, Workers workers) {
    graph = start.graph;
    shape = graph.shape();
    model = start.model;
    this.workers = workers;
    int size = shape.size();
    corners = Arrays.stream(start.reaches).map(int[]::clone).toArray(int[][]::new);
    carried = new int[corners.length + 2][size];
    carried[0] = shape.emptyCorner();
    carried[corners.length + 1] = Staircases.full(size);
    refits = new Pool<>(() -> new CornerRefit(size, workers.monitor()));
    intervals = new Intervals(size, corners.length);
    targets = new int[size];
    slotEnds = new int[size + 1];
    oldPositions = start.order.clone();
    newPositions = Permutations.inverse(oldPositions);
    seams =
        new int
            [Workers.evenly(
                    Math.min(MOST_SLICES, work(2L * graph.edgeCount(), size) / WORK_PER_SLICE + 1))
                + 1];
    weights = start.weights();
    totalWeight = Arrays.stream(weights).sum();
    Exposure exposure = start.exposure.reordered(start.positions);
    current = new RenumberedGraph(graph, exposure);
    spare = new RenumberedGraph(graph, exposure);
    current.load(graph);
    beginNextOrder(0);
    workers.run(seams.length - 1, this::copyRows);
    areas = current.exposure.areas(corners);
  }

  /** Returns the bytes of a state with so many corners, and of the threads that redraw them. */
  static long bytes(GraphSize size, long corners, int concurrency) {
    long currentAndSpare = 2 * RenumberedGraph.bytes(size);
    long targetsSlotsAndPositions = size.perNode(4 * Integer.BYTES);
    long drawnAndCarriedCorners = size.perNode((2 * corners + 2) * Integer.BYTES);
    long intervals = size.perNode(2 * corners * Integer.BYTES + Double.BYTES);
    long threads = Math.min(concurrency, 1 + size.work() / GRAPH_WORK_PER_THREAD);
    long sweeps = threads * size.perNode(CornerSweep.BYTES_PER_NODE);
    // A refit lists only the edges near its corner, so two bytes for each edge are allowed.
    long refitEntries = size.perEdge(2);
    return currentAndSpare
        + targetsSlotsAndPositions
        + drawnAndCarriedCorners
        + intervals
        + sweeps
        + refitEntries;
  }

  /**
   * Returns the work of a round on so many entries and rows. A row counts as eight entries, because
   * its node tries new positions whatever its degree.
   */
  private static long work(long entries, long rows) {
    return entries + 8 * rows;
  }

  int[] order() {
    return current.order;
  }

  int[][] corners() {
    return corners;
  }

  List<Totals> totals() {
    return Totals.of(areas, weights);
  }

  /** Returns how much more the bands score than a single band. */
  double gain() {
    return Totals.gain(model, totals());
  }

  /**
   * Lets every node move, and redraws the corners.
   *
   * @param redrawsAll whether all corners are redrawn. If not, the outer ones are only carried
   *     along, and the totals stay as they were.
   */
  void round(double temperature, long seed, boolean redrawsAll) {
    Prices prices = Prices.of(model, weights, areas);
    int slices = seams.length - 1;
    workers.run(slices, i -> intervals.load(corners, prices, seams[i], seams[i + 1]));
    workers.run(slices, i -> move(i, prices, temperature, seed));
    sortByTarget();
    beginNextOrder(seed);
    workers.run(slices, this::carry);
    redraw(prices, seed, redrawsAll);
  }

  /**
   * Fills the renumbered graph for the new order, and redraws the corners near the carried ones.
   */
  private void redraw(Prices prices, long seed, boolean redrawsAll) {
    // The outer corners are so wide that one round hardly changes them. Unless all are asked for,
    // only the inner third is redrawn.
    int drawn = redrawsAll ? corners.length : (corners.length + 2) / 3;
    List<double[]> inside =
        workers.map(
            seams.length - 1,
            i -> refits.with(refit -> redraw(refit, i, prices, (int) seed & 1, drawn)));
    if (drawn < corners.length) {
      return;
    }
    areas = current.exposure.areas(corners);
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
   * Moves stretches of a one-mode order. The corners are then carried and redrawn, as they are in a
   * round.
   */
  void moveStretches(StretchMoves stretchMoves, double temperature, long seed, boolean redrawsAll) {
    PricedOrder priced = new PricedOrder(graph, model, order(), current.exposure, corners, weights);
    Rearrangement chosen = stretchMoves.choose(priced, current, temperature, seed);
    if (chosen.isEmpty()) {
      return;
    }
    int[] old = chosen.oldPositions();
    for (int position = 0; position < old.length; position++) {
      oldPositions[position] = old[position];
      newPositions[old[position]] = position;
    }
    chosen.carry(priced, newPositions, carried);
    beginNextOrder(seed);
    redraw(priced.prices, seed, redrawsAll);
  }

  private void move(int slice, Prices prices, double temperature, long seed) {
    SingleNodeMoves moves = new SingleNodeMoves(shape, current, intervals, prices);
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      workers.monitor().check(position);
      targets[position] = moves.target(position, temperature, seed);
    }
  }

  /**
   * Sorts the nodes by their targets, with a counting sort. Nodes with the same target end up in
   * reverse order, so that a node which moves onto another passes it.
   */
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

  /**
   * Makes the spare graph the current one, and prepares it for the new order. It also cuts the rows
   * into slices of about equal work, whose seams shift with the seed so that no row stays on a
   * seam.
   */
  private void beginNextOrder(long seed) {
    RenumberedGraph source = current;
    current = spare;
    spare = source;
    current.prepare(source, oldPositions);
    int size = shape.size();
    int slices = seams.length - 1;
    // This turns the random seed into a shift of up to half a slice in either direction.
    double offset = seed * 0x1p-64;
    seams[slices] = size;
    for (int i = 1, row = 0; i < slices; i++) {
      double due = (i + offset) / slices * work(current.starts[size], size);
      while (work(current.starts[row], row) < due) {
        row++;
      }
      seams[i] = row;
    }
  }

  private void copyRows(int slice) {
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      workers.monitor().check(position);
      current.copyRow(position, spare, oldPositions[position], newPositions);
    }
  }

  /**
   * Carries the corners to the new order: two nodes lie inside a corner if their two targets did.
   */
  private void carry(int slice) {
    for (int position = seams[slice]; position < seams[slice + 1]; position++) {
      int target = targets[oldPositions[position]];
      for (int corner = 0; corner < corners.length; corner++) {
        carried[corner + 1][position] = slotEnds[corners[corner][target]] - 1;
      }
    }
  }

  /**
   * Redraws the first {@code drawn} corners in one slice, from the outside in, and returns the
   * weight inside each. The other corners are taken as they were carried.
   */
  private double[] redraw(CornerRefit refit, int slice, Prices prices, int seamOffset, int drawn) {
    copyRows(slice);
    CornerRefit.Slice rows = new CornerRefit.Slice(seams[slice], seams[slice + 1], seamOffset);
    double[] inside = new double[corners.length];
    int[] outer = carried[corners.length + 1];
    for (int corner = corners.length - 1; corner >= 0; corner--) {
      int[] reach = corners[corner];
      if (corner < drawn) {
        CornerRefit.Nest nest = new CornerRefit.Nest(carried[corner], carried[corner + 1], outer);
        inside[corner] = refit.refit(current, nest, rows, prices.thresholds()[corner], reach);
      } else {
        System.arraycopy(
            carried[corner + 1], rows.from(), reach, rows.from(), rows.to() - rows.from());
      }
      outer = reach;
    }
    return inside;
  }
}
