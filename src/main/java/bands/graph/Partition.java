package bands.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable division of nodes into parts, which tells the part of each node.
 *
 * <p>The parts are numbered from 0 in the order of their lowest nodes. Two partitions that divide
 * the nodes alike therefore have the same numbers, and are equal. To list the nodes of a part, use
 * {@link Groups}.
 */
public final class Partition {
  private final int[] labels;
  private final int count;

  private Partition(int[] labels, int count) {
    this.labels = labels;
    this.count = count;
  }

  /**
   * Puts the nodes that have the same label into one part. A node with a negative label gets a part
   * of its own.
   */
  public static Partition of(int[] labels) {
    // This holds each label's part plus 1, so that 0 means that the label has not been seen.
    int[] numbers = new int[Math.max(0, Arrays.stream(labels).max().orElse(0)) + 1];
    int[] parts = new int[labels.length];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] >= 0 && numbers[labels[node]] == 0) {
        numbers[labels[node]] = ++count;
      }
      parts[node] = labels[node] < 0 ? count++ : numbers[labels[node]] - 1;
    }
    return new Partition(parts, count);
  }

  /** Gives each node a part of its own. */
  public static Partition singletons(int size) {
    return new Partition(Permutations.identity(size), size);
  }

  public int count() {
    return count;
  }

  public int part(int node) {
    return labels[node];
  }

  /**
   * Gives 1 if the two nodes share a part and 0 if not. It has no branch, for use in inner loops.
   */
  public int together(int first, int second) {
    return ((labels[first] ^ labels[second]) - 1) >>> 31;
  }

  /** Gives the part of each node. The array is not a copy, so the caller must not change it. */
  public int[] labels() {
    return labels;
  }

  /**
   * Merges parts into larger ones.
   *
   * @param ofParts says which parts to merge: its node i stands for part i of this partition
   */
  public Partition merged(Partition ofParts) {
    int[] joined = new int[labels.length];
    Arrays.setAll(joined, node -> ofParts.labels[labels[node]]);
    return new Partition(joined, ofParts.count);
  }

  /**
   * Gives this partition for a graph in which each part of a finer one is contracted to a node. It
   * undoes {@link #merged}: {@code finer.merged(contractedBy(finer))} equals this partition.
   *
   * @param finer a partition whose parts each lie inside one part of this one
   */
  public Partition contractedBy(Partition finer) {
    int[] parents = new int[finer.count];
    for (int node = 0; node < labels.length; node++) {
      parents[finer.labels[node]] = labels[node];
    }
    return new Partition(parents, count);
  }

  /**
   * Gives the partition of some of the nodes, whose node i is {@code nodes[i]}. The time does not
   * depend on the other nodes.
   */
  public Partition restrictedTo(int[] nodes) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    int[] parts = new int[nodes.length];
    Arrays.setAll(
        parts, i -> numbers.computeIfAbsent(labels[nodes[i]], (int label) -> numbers.size()));
    return new Partition(parts, numbers.size());
  }

  /** Splits each part into its connected pieces. */
  public Partition connectedPieces(Graph graph, Monitor monitor) {
    Groups pieces = Groups.connectedPieces(graph, labels, monitor);
    return new Partition(pieces.labels(), pieces.count());
  }

  /** Adds up the nodes' values for each part. */
  public double[] sums(double[] values) {
    double[] sums = new double[count];
    for (int node = 0; node < labels.length; node++) {
      sums[labels[node]] += values[node];
    }
    return sums;
  }

  /** Adds up the nodes' whole values for each part. */
  public int[] sums(int[] values) {
    int[] sums = new int[count];
    for (int node = 0; node < labels.length; node++) {
      sums[labels[node]] += values[node];
    }
    return sums;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Partition partition && Arrays.equals(labels, partition.labels);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(labels);
  }
}
