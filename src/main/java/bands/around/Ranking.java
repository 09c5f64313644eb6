package bands.around;

import bands.graph.Permutations;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts nodes by their closeness, and finds the ties in a sorted list. */
final class Ranking {
  private Ranking() {}

  /**
   * The nodes that pass the test, the closest first. Of equally close ones the lower key is first.
   */
  static int[] closestFirst(double[] closeness, IntPredicate test) {
    int[] nodes = IntStream.range(0, closeness.length).filter(test).toArray();
    double[] distances = Arrays.stream(nodes).mapToDouble(node -> -closeness[node]).toArray();
    return Arrays.stream(Permutations.sortedBy(distances)).map(index -> nodes[index]).toArray();
  }

  /** The index after the last node that has the same value as the node at the given index. */
  static int endOfTie(int[] sorted, int from, IntToDoubleFunction value) {
    double first = value.applyAsDouble(sorted[from]);
    int to = from + 1;
    while (to < sorted.length && value.applyAsDouble(sorted[to]) == first) {
      to++;
    }
    return to;
  }
}
