package bands.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Graph} from the cells above the diagonal of its matrix, in linear time.
 *
 * <p>The caller goes through all rows from the first. It calls {@link #add} for a row's cells in
 * any order, and then {@link #endRow}. A cell that is added again is merged with its earlier
 * weight. The cells are kept in one list, and an index into that list is called a slot.
 */
final class UpperTriangle {
  private final Shape shape;
  private final Aggregation aggregation;
  private final Monitor monitor;

  /** For each finished row, the slot after its last cell. */
  private final int[] rowEnds;

  /**
   * For each column, the slot of its latest cell. That cell belongs to the current row if the slot
   * is at least {@link #rowStart}, so the array need not be cleared between rows.
   */
  private final int[] slots;

  /** The column of the cell in each slot. */
  private final int[] columns;

  /** The weight of the cell in each slot, or null for as long as every weight is 1. */
  private double @Nullable [] weights;

  private int row;
  private int rowStart;
  private int size;

  UpperTriangle(Shape shape, int capacity, Aggregation aggregation, Monitor monitor) {
    this.shape = shape;
    this.aggregation = aggregation;
    this.monitor = monitor;
    this.rowEnds = new int[shape.size()];
    this.slots = new int[shape.size()];
    this.columns = new int[capacity];
    Arrays.fill(slots, -1);
  }

  /** Adds weight to a cell of the current row. Cells on or below the diagonal are ignored. */
  void add(int column, double weight) {
    if (column <= row) {
      return;
    }
    int slot = slots[column];
    if (slot >= rowStart) {
      setWeight(slot, aggregation.merge(weight(slot), weight));
    } else {
      slots[column] = size;
      columns[size] = column;
      setWeight(size++, aggregation.first(weight));
    }
  }

  void endRow() {
    monitor.check(row);
    rowEnds[row++] = size;
    rowStart = size;
  }

  private double weight(int slot) {
    return weights == null ? 1 : weights[slot];
  }

  private void setWeight(int slot, double weight) {
    if (weights == null) {
      if (weight == 1) {
        return;
      }
      weights = new double[columns.length];
      Arrays.fill(weights, 0, size, 1);
    }
    weights[slot] = weight;
  }

  /**
   * Builds the graph, without the cells whose weight is 0.
   *
   * <p>It sorts each node's neighbours without comparing them. The first pass goes through the rows
   * in rising order, and enters each row as a lower neighbour of its columns. The second goes
   * through the nodes in rising order, and enters each node as a higher neighbour of its lower
   * ones.
   */
  Graph toGraph() {
    int nodes = shape.size();
    int[] offsets = offsets();
    int[] neighbours = new int[offsets[nodes]];
    double[] values = weights == null ? null : new double[neighbours.length];
    int[] next = Arrays.copyOf(offsets, nodes);
    for (int node = 0, slot = 0; node < nodes; node++) {
      monitor.check(node);
      for (; slot < rowEnds[node]; slot++) {
        if (weight(slot) != 0) {
          int at = next[columns[slot]]++;
          neighbours[at] = node;
          if (values != null) {
            values[at] = weight(slot);
          }
        }
      }
    }
    for (int node = 0; node < nodes; node++) {
      monitor.check(node);
      for (int e = offsets[node], lowerEnd = next[node]; e < lowerEnd; e++) {
        int at = next[neighbours[e]]++;
        neighbours[at] = node;
        if (values != null) {
          values[at] = values[e];
        }
      }
    }
    return new Graph(shape, offsets, neighbours, values);
  }

  private int[] offsets() {
    int[] offsets = new int[shape.size() + 1];
    for (int node = 0, slot = 0; node < shape.size(); node++) {
      for (; slot < rowEnds[node]; slot++) {
        if (weight(slot) != 0) {
          offsets[node + 1]++;
          offsets[columns[slot] + 1]++;
        }
      }
      offsets[node + 1] += offsets[node];
    }
    return offsets;
  }
}
