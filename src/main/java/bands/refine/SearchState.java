package bands.refine;

import bands.border.Staircases;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.Permutations;
import bands.graph.Pool;
import bands.graph.Shape;
import bands.graph.Workers;
import bands.model.Model;
import bands.segment.Fit;
import bands.segment.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order with its bands, as the search changes both.
 *
 * <p>In a round the nodes choose new positions and are sorted by them; the corners are carried
 * along and then redrawn. The work is cut into stretches of rows by the graph and the seed alone,
 * so the result is the same on any number of threads.
 */
final class SearchState {
  private static final int WORK_PER_STRETCH = 32_768;
  private static final int MOST_STRETCHES = 32;

  private final Shape shape;
  private final Model model;
  private final Workers workers;
  // The corners, between the one that holds nothing and the one that holds everything.
  private final int[][] carried;
  private final int[][] corners;
  private final Pool<CornerRefit> refits;
  private final Moves moves;
  private final int[] targets;
  private final int[] slotEnds;
  private final int[] oldPositions;
  private final int[] newPositions;
  private final int[] seams;
  private final double[] weights;
  private final double totalWeight;
  private long[] areas;
  private Layout layout;
  private Layout spare;

  SearchState(Graph graph, Model model, Fit start, Workers workers) {
    this.shape = graph.shape();
    this.model = model;
    this.workers = workers;
    int size = shape.size();
    corners = Arrays.stream(start.corners()).map(int[]::clone).toArray(int[][]::new);
    carried = new int[corners.length + 2][size];
    carried[0] = shape.emptyCorner();
    carried[corners.length + 1] = Staircases.full(size);
    refits = new Pool<>(() -> new CornerRefit(size, workers.monitor()));
    moves = new Moves(shape, corners.length);
    targets = new int[size];
    slotEnds = new int[size + 1];
    oldPositions = start.order().clone();
    newPositions = Permutations.inverse(oldPositions);
    seams =
        new int
            [(int)
                    Math.min(
                        MOST_STRETCHES, work(2L * graph.edgeCount(), size) / WORK_PER_STRETCH + 1)
                + 1];
    weights = IntStream.range(0, start.bandCount()).mapToDouble(start::weight).toArray();
    totalWeight = Arrays.stream(weights).sum();
    Exposure exposure = Fit.exposure(graph, model, Permutations.identity(size));
    layout = new Layout(graph, exposure);
    spare = new Layout(graph, exposure);
    layout.load(graph);
    swapLayouts(0);
    workers.run(seams.length - 1, this::copyRows);
    areas = layout.exposure.areas(corners);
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

  /** The score over that of a single band. */
  double gain() {
    return Totals.gain(model, Totals.of(areas, weights));
  }

  void round(double temperature, long seed) {
    Prices prices = Prices.of(model, weights, areas);
    int stretches = seams.length - 1;
    workers.run(stretches, i -> moves.load(corners, seams[i], seams[i + 1]));
    workers.run(stretches, i -> move(i, prices, temperature, seed));
    sortByTarget();
    swapLayouts(seed);
    workers.run(stretches, this::carry);
    List<double[]> inside =
        workers.map(stretches, i -> refits.with(refit -> redraw(refit, i, prices, (int) seed & 1)));
    areas = layout.exposure.areas(corners);
    Arrays.fill(weights, 0);
    weights[corners.length] = totalWeight;
    for (double[] stretch : inside) {
      for (int corner = 0; corner < corners.length; corner++) {
        weights[corner] += stretch[corner];
        weights[corner + 1] -= stretch[corner];
      }
    }
  }

  private void move(int stretch, Prices prices, double temperature, long seed) {
    for (int position = seams[stretch]; position < seams[stretch + 1]; position++) {
      workers.monitor().check(position);
      targets[position] = moves.target(layout, position, prices, temperature, seed);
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

  /** Starts the next layout, in stretches of about equal work whose seams shift every round. */
  private void swapLayouts(long seed) {
    Layout source = layout;
    layout = spare;
    spare = source;
    layout.prepare(source, oldPositions);
    int size = shape.size();
    int stretches = seams.length - 1;
    double offset = seed * 0x1p-64;
    seams[stretches] = size;
    for (int i = 1, row = 0; i < stretches; i++) {
      double due = (i + offset) / stretches * work(layout.starts[size], size);
      while (work(layout.starts[row], row) < due) {
        row++;
      }
      seams[i] = row;
    }
  }

  private void copyRows(int stretch) {
    for (int position = seams[stretch]; position < seams[stretch + 1]; position++) {
      workers.monitor().check(position);
      layout.copyRow(position, spare, oldPositions[position], newPositions);
    }
  }

  /** A node reaches all nodes whose targets its own target reached. */
  private void carry(int stretch) {
    for (int position = seams[stretch]; position < seams[stretch + 1]; position++) {
      int target = targets[oldPositions[position]];
      for (int corner = 0; corner < corners.length; corner++) {
        carried[corner + 1][position] = slotEnds[corners[corner][target]] - 1;
      }
    }
  }

  private double[] redraw(CornerRefit refit, int stretch, Prices prices, int outward) {
    copyRows(stretch);
    CornerRefit.Stretch rows = new CornerRefit.Stretch(seams[stretch], seams[stretch + 1], outward);
    double[] inside = new double[corners.length];
    for (int corner = 0; corner < corners.length; corner++) {
      inside[corner] =
          refit.refit(
              layout, carried, corner + 1, rows, prices.thresholds()[corner], corners[corner]);
    }

    return inside;
  }
}
