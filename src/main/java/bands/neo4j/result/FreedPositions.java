package bands.neo4j.result;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives back the positions that an interrupted write had removed because they must be unique. In a
 * one-mode result both ends of the intervals rise along the order, so they show where a node stood.
 */
final class FreedPositions {
  private static final long KEPT = -1;

  private final ResultProperties names;
  // For each node without a position, the sum of its intervals' starts and ends.
  private final long[] sums;

  FreedPositions(int nodes, ResultProperties names) {
    this.names = names;
    sums = new long[nodes];
    Arrays.fill(sums, KEPT);
  }

  /** A node's values, with any position in the place of a freed one. */
  Map<String, Object> withStandIn(int node, Map<String, Object> values) {
    if (values.isEmpty() || values.containsKey(names.position())) {
      return values;
    }
    Map<String, Object> filled = new HashMap<>(values);
    filled.put(names.position(), 0L);
    StoredNode stored = StoredNode.of(filled, names);
    if (stored == null || stored.run().twoMode()) {
      return values;
    }
    sums[node] =
        IntStream.concat(
                Arrays.stream(stored.place().starts()), Arrays.stream(stored.place().ends()))
            .asLongStream()
            .sum();
    return filled;
  }

  /**
   * Fills a run's free positions from the last one down, since an update overwrites from the first.
   */
  void restore(int[] run, int[] positions, int last) {
    int[] freed = Arrays.stream(run).filter(node -> sums[node] != KEPT).toArray();
    if (freed.length == 0) {
      return;
    }
    IntArrays.stableSort(freed, (first, second) -> Long.compare(sums[second], sums[first]));
    BitSet taken = new BitSet();
    Arrays.stream(run)
        .filter(node -> sums[node] == KEPT)
        .forEach(node -> taken.set(positions[node]));
    int next = last;
    for (int node : freed) {
      next = Math.max(0, taken.previousClearBit(next));
      positions[node] = next--;
    }
  }
}
