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
 * Improves an order by the swaps of the paper's section 5.
 *
 * <p>Consecutive positions that have the same intervals in every corner form a <i>class</i>. Nodes
 * can trade positions within a class without any pair changing its band. Such trades can bring a
 * pair without an edge to a point of a corner's frontier. The corner can then shrink and still hold
 * the same edges, which makes it denser.
 *
 * <p>A batch of swaps uses each class at most once, and takes O((edges + nodes) * bands) and a
 * sort. Batches repeat until no swap is possible. Bands are then fitted to the new order, and all
 * this repeats for as long as the score rises.
 */
public final class SwapRefinement {
  private final Graph graph;
  private final Shape shape;
  private final Monitor monitor;
  private final int[] order;
  private final int[] positions;
  private final int[][] corners;

  /** For each position, the first position of its class. */
  private final int[] classStarts;

  /** For each position, one past the last position of its class. */
  private final int[] classEnds;

  private final BitSet usedClasses = new BitSet();

  /** Scratch space that marks one node and its neighbours, and is all false between uses. */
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

  /**
   * Swaps nodes and fits bands in turn, for as long as the score rises.
   *
   * @param fitOrder returns the best bands for an order
   */
  public static Fit refine(Graph graph, Fit start, Function<int[], Fit> fitOrder, Monitor monitor) {
    Fit fit = start;
    for (int round = 0; ; round++) {
      // The number of rounds is not known in advance, so the reported share only approaches 1.
      monitor.progress("refinement", round / (round + 5.0));
      int[] swapped = swap(graph, fit, monitor);
      Fit next = Arrays.equals(swapped, fit.order()) ? fit : fitOrder.apply(swapped);
      if (fit.orBetter(next) == fit) {
        return fit;
      }
      fit = next;
    }
  }

  /** Returns the order after all the swaps that the fit's bands allow. */
  static int[] swap(Graph graph, Fit fit, Monitor monitor) {
    SwapRefinement refinement = new SwapRefinement(graph, fit, monitor);
    while (refinement.swapBatch()) {
      refinement.shrinkCorners();
    }
    return refinement.order;
  }

  /**
   * Tries a swap at each point of each frontier whose classes are still unused, and returns whether
   * it made any.
   */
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

  /**
   * Finds the classes. Neighbours that are both alone in their intervals of a corner count as alike
   * there, and the two sides of a two-mode order never share a class.
   */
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

  /**
   * Brings a pair without an edge to this point of a frontier, if the classes of its row and its
   * column have one. It picks the pair whose nodes have the least weight towards each other's
   * class.
   */
  private void swapAt(int row, int column) {
    RankedPositions rows = lightestFirst(row, column);
    RankedPositions columns = lightestFirst(column, row);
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

  /** The positions of one class by rising weight, with those weights. */
  @SuppressWarnings("ArrayRecordComponent")
  private record RankedPositions(int[] positions, double[] weights) {}

  /**
   * Ranks the positions in the class of {@code member} by their weight towards the class of {@code
   * otherMember}.
   */
  private RankedPositions lightestFirst(int member, int otherMember) {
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
    return new RankedPositions(
        Arrays.stream(sorted).map(i -> start + i).toArray(),
        Arrays.stream(sorted).mapToDouble(i -> weights[i]).toArray());
  }

  /**
   * Returns the index of the first candidate that is another node and has no edge to the node at
   * this position, or -1 if there is none.
   */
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

  /** Moves a node to a position, and the node that stood there to the one that it left. */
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
