package bands.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a graph row by row from the cells above the diagonal, merging repeated cells. */
final class UpperTriangle {
  private final Shape shape;
  private final Aggregation aggregation;
  private final Monitor monitor;
  private final int[] rowEnds;
  // Where each column was last stored; that is in the open row if it is at rowStart or later.
  private final int[] slots;
  private final int[] columns;
  // Null for as long as every weight is 1.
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

  /** Adds weight to a cell of the open row. Cells on or below the diagonal are ignored. */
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

  /** Mirrors twice, which sorts each node's neighbours without comparing them. */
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
