package bands.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Nodes in parts, which are numbered from 0 by their first node. Equal partitions are equal. */
public final class Partition {
  private final int[] labels;
  private final int count;

  private Partition(int[] labels, int count) {
    this.labels = labels;
    this.count = count;
  }

  /** Nodes of one label form a part. Labels count from 0; a node with a negative one is alone. */
  public static Partition of(int[] labels) {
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

  public static Partition singletons(int size) {
    return new Partition(Permutations.identity(size), size);
  }

  public int count() {
    return count;
  }

  public int part(int node) {
    return labels[node];
  }

  /** 1 if two nodes share a part, else 0, without a branch. */
  public int together(int first, int second) {
    return ((labels[first] ^ labels[second]) - 1) >>> 31;
  }

  /** The part of each node. The array is shared: do not change it. */
  public int[] labels() {
    return labels;
  }

  /** Joins the parts, given a partition whose nodes they are. */
  public Partition merged(Partition ofParts) {
    int[] joined = new int[labels.length];
    Arrays.setAll(joined, node -> ofParts.labels[labels[node]]);
    return new Partition(joined, ofParts.count);
  }

  /** The same partition, with the parts of one that lies inside it as the nodes. */
  public Partition over(Partition finer) {
    int[] parents = new int[finer.count];
    for (int node = 0; node < labels.length; node++) {
      parents[finer.labels[node]] = labels[node];
    }
    return new Partition(parents, count);
  }

  /** The partition of these nodes alone, in a time that does not depend on the others. */
  public Partition among(int[] nodes) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    int[] parts = new int[nodes.length];
    Arrays.setAll(
        parts, i -> numbers.computeIfAbsent(labels[nodes[i]], (int label) -> numbers.size()));
    return new Partition(parts, numbers.size());
  }

  /** Splits each part into its connected pieces. */
  public Partition connected(Graph graph, Monitor monitor) {
    Groups pieces = Groups.connectedPieces(graph, labels, monitor);
    return new Partition(pieces.labels(), pieces.count());
  }

  /** Each part's total of a value that the nodes have. */
  public double[] sums(double[] values) {
    double[] sums = new double[count];
    for (int node = 0; node < labels.length; node++) {
      sums[labels[node]] += values[node];
    }
    return sums;
  }

  /** The same for whole numbers. */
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
