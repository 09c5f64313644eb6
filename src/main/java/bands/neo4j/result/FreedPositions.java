package bands.neo4j.result;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Works out the positions that an interrupted write had removed. A write removes the old positions
 * first if a constraint makes them unique. In a one-mode result both ends of a node's intervals
 * rise along the order, so the intervals still show where the node stood.
 */
final class FreedPositions {
  private static final long NOT_FREED = -1;

  private final ResultProperties names;
  // For each node without a position, this holds the sum of its intervals' starts and ends.
  private final long[] sums;

  FreedPositions(int nodes, ResultProperties names) {
    this.names = names;
    sums = new long[nodes];
    Arrays.fill(sums, NOT_FREED);
  }

  /**
   * Notes the node if its position was removed, and gives its values with 0 as a stand-in for the
   * position, so that they parse.
   */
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
   * Gives the unused positions of one run to those of its nodes that have lost theirs. It goes from
   * the last position down, because an update overwrites from the first.
   */
  void restore(int[] nodes, int[] positions, int last) {
    int[] freed = Arrays.stream(nodes).filter(node -> sums[node] != NOT_FREED).toArray();
    if (freed.length == 0) {
      return;
    }
    IntArrays.stableSort(freed, (first, second) -> Long.compare(sums[second], sums[first]));
    BitSet taken = new BitSet();
    Arrays.stream(nodes)
        .filter(node -> sums[node] == NOT_FREED)
        .forEach(node -> taken.set(positions[node]));
    int next = last;
    for (int node : freed) {
      next = Math.max(0, taken.previousClearBit(next));
      positions[node] = next--;
    }
  }
}
