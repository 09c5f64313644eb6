package bands.discovery.refine.swap;

import bands.discovery.border.Staircases;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;

/**
 * The paper's refinement (section 5).
 *
 * <p>Positions that have the same intervals in every corner can trade nodes without any pair
 * changing its band. Such trades put a non-edge on a frontier point, and the corner then shrinks to
 * the edges that it holds. A batch uses each class of positions once, and takes O((edges + nodes) *
 * bands) and a sort. Batches repeat until none is possible; the order is then segmented again.
 */
public final class SwapRefinement {
  private final Graph graph;
  private final Shape shape;
  private final Monitor monitor;
  private final int[] order;
  private final int[] positions;
  private final int[][] corners;
  private final int[] classStarts;
  private final int[] classEnds;
  private final BitSet usedClasses = new BitSet();
  private final boolean[] joined;

  private SwapRefinement(Graph graph, Fit fit, Monitor monitor) {
    this.graph = graph;
    this.shape = graph.shape();
    this.monitor = monitor;
    order = fit.order().clone();
    positions = Permutations.inverse(order);
    corners = Arrays.stream(fit.corners()).map(int[]::clone).toArray(int[][]::new);
    classStarts = new int[order.length];
    classEnds = new int[order.length];
    joined = new boolean[order.length];
  }

  /** Swaps and segments in turn for as long as the score rises. */
  public static Fit refine(Graph graph, Fit start, Function<int[], Fit> segment, Monitor monitor) {
    Fit fit = start;
    for (int round = 0; ; round++) {
      // The number of rounds is not known in advance, so the share only approaches 1.
      monitor.progress("refinement", round / (round + 5.0));
      int[] swapped = swap(graph, fit, monitor);
      Fit next = Arrays.equals(swapped, fit.order()) ? fit : segment.apply(swapped);
      if (fit.orBetter(next) == fit) {
        return fit;
      }
      fit = next;
    }
  }

  /** The order after all the swaps that the bands allow. */
  static int[] swap(Graph graph, Fit fit, Monitor monitor) {
    SwapRefinement refinement = new SwapRefinement(graph, fit, monitor);
    while (refinement.swapBatch()) {
      refinement.shrinkCorners();
    }
    return refinement.order;
  }

  private boolean swapBatch() {
    findClasses();
    usedClasses.clear();
    for (int[] reach : corners) {
      for (int row = 0; row < reach.length; row++) {
        monitor.check(row);
        boolean onFrontier =
            reach[row] > shape.base(row) && (row == 0 || reach[row - 1] < reach[row]);
        if (onFrontier
            && !usedClasses.get(classStarts[row])
            && !usedClasses.get(classStarts[reach[row]])) {
          swapAt(row, reach[row]);
        }
      }
    }
    return !usedClasses.isEmpty();
  }

  private void findClasses() {
    BitSet breaks = new BitSet();
    breaks.set(Math.max(0, shape.rows()));
    for (int[] reach : corners) {
      monitor.check();
      for (int position = 1, start = 0; position < reach.length; position++) {
        int startBefore = start;
        while (reach[start] < position) {
          start++;
        }
        boolean same = start == startBefore && reach[position] == reach[position - 1];
        boolean bothAlone =
            startBefore == position - 1 && start == position && reach[position] == position;
        if (!same && !bothAlone) {
          breaks.set(position);
        }
      }
    }
    for (int position = 0, start = 0; position < order.length; position++) {
      start = breaks.get(position) ? position : start;
      classStarts[position] = start;
    }
    for (int position = order.length - 1, end = order.length; position >= 0; position--) {
      classEnds[position] = end;
      end = breaks.get(position) ? position : end;
    }
  }

  /** Moves to the frontier point the non-edge whose row and column hold the least weight. */
  private void swapAt(int row, int column) {
    Lines rows = lightestFirst(row, column);
    Lines columns = lightestFirst(column, row);
    int bestRow = -1;
    int bestColumn = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.positions.length; i++) {
      monitor.check(i);
      int free = firstNotJoined(rows.positions[i], columns.positions);
      if (free >= 0 && rows.weights[i] + columns.weights[free] < least) {
        least = rows.weights[i] + columns.weights[free];
        bestRow = order[rows.positions[i]];
        bestColumn = order[columns.positions[free]];
      }
    }
    if (bestRow >= 0) {
      place(bestRow, row);
      place(bestColumn, column);
      usedClasses.set(classStarts[row]);
      usedClasses.set(classStarts[column]);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Lines(int[] positions, double[] weights) {}

  /** The positions of one class, by rising weight towards another class. */
  private Lines lightestFirst(int member, int otherMember) {
    int start = classStarts[member];
    double[] weights = new double[classEnds[member] - start];
    for (int i = 0; i < weights.length; i++) {
      monitor.check(i);
      int node = order[start + i];
      for (int e = graph.start(node); e < graph.end(node); e++) {
        weights[i] +=
            classStarts[positions[graph.neighbour(e)]] == classStarts[otherMember]
                ? graph.weight(e)
                : 0;
      }
    }
    int[] sorted = Permutations.sortedBy(weights);
    return new Lines(
        Arrays.stream(sorted).map(i -> start + i).toArray(),
        Arrays.stream(sorted).mapToDouble(i -> weights[i]).toArray());
  }

  /** The index of the first candidate that forms a non-edge with the position, or -1. */
  private int firstNotJoined(int position, int[] candidates) {
    markNeighbours(order[position], true);
    int i = 0;
    while (i < candidates.length && joined[order[candidates[i]]]) {
      i++;
    }
    markNeighbours(order[position], false);
    return i < candidates.length ? i : -1;
  }

  private void markNeighbours(int node, boolean mark) {
    joined[node] = mark;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      joined[graph.neighbour(e)] = mark;
    }
  }

  private void place(int node, int position) {
    int displaced = order[position];
    order[positions[node]] = displaced;
    positions[displaced] = positions[node];
    order[position] = node;
    positions[node] = position;
  }

  /** Shrinks each corner to the smallest that holds the same edges. */
  private void shrinkCorners() {
    for (int[] reach : corners) {
      for (int row = 0; row < reach.length; row++) {
        monitor.check(row);
        int last = shape.base(row);
        for (int e = graph.start(order[row]); e < graph.end(order[row]); e++) {
          int column = positions[graph.neighbour(e)];
          last = column <= reach[row] ? Math.max(last, column) : last;
        }
        reach[row] = last;
      }
      Staircases.close(reach);
    }
  }
}
