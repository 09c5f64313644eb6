package bands.neo4j.result.write;

import bands.graph.EdgeList;
import bands.graph.GraphSize;
import bands.graph.Groups;
import bands.graph.Monitor;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides one pass of a write between threads. The pass runs in <i>waves</i>, one after another.
 * Each wave consists of <i>shares</i> that have no node in common, so threads can write them at the
 * same time without waiting for each other's locks.
 *
 * <p>Changing a relationship locks both of its nodes. So the order is cut into ranges of positions,
 * two for each thread, and in each wave a thread takes the relationships between two ranges of its
 * own. The ranges change partners from wave to wave, as in a tournament. The first wave pairs
 * neighbouring ranges, and also takes the relationships within each. A good order leaves few for
 * the other waves.
 */
record Waves(List<List<Share>> sharesByWave) {
  /**
   * Larger batches run one at a time. A thread may have to wait for another's batch, to mark an
   * anchor, and that must take far less than its patience.
   */
  private static final int LARGEST_PARALLEL_BATCH = 500_000;

  /**
   * Some entities of a pass, which one thread writes one batch after another.
   *
   * @param entity gives the index in the pass of the share's first entity, its second, and so on
   */
  record Share(int size, IntUnaryOperator entity) {
    static Share range(int from, int to) {
      return new Share(to - from, i -> from + i);
    }
  }

  /** Returns the bytes that dividing the relationships takes, with a list of their nodes. */
  static long bytes(GraphSize size) {
    // A list of ends that has grown step by step may have room for half as many again.
    long ends = size.perEdge(3 * Integer.BYTES);
    long labelsAndShares = size.perEdge(2 * Integer.BYTES);
    long orderAndRanges = size.perNode(2 * Double.BYTES + 4 * Integer.BYTES);
    return ends + labelsAndShares + orderAndRanges;
  }

  /**
   * Returns how many of the threads a pass can use. The number of shares grows with the square of
   * the threads, so with more of them most shares would be far smaller than a batch.
   */
  static int usefulThreads(long size, int batchSize, int threads) {
    return batchSize > LARGEST_PARALLEL_BATCH
        ? 1
        : (int) Math.min(threads, Math.ceil(Math.sqrt((double) size / batchSize)));
  }

  /** Leaves all entities to one thread, which takes them in their order. */
  static Waves ofOneThread(int size) {
    return new Waves(List.of(List.of(Share.range(0, size))));
  }

  /**
   * Divides nodes evenly. The first node is written before all others, because it takes the mark
   * that keeps readers away.
   */
  static Waves ofNodes(int size, int threads) {
    IntUnaryOperator start = thread -> 1 + (int) ((size - 1L) * thread / threads);
    return new Waves(
        List.of(
            List.of(Share.range(0, 1)),
            IntStream.range(0, threads)
                .mapToObj(i -> Share.range(start.applyAsInt(i), start.applyAsInt(i + 1)))
                .toList()));
  }

  /**
   * Divides relationships by the positions of their nodes. Each share keeps the order of the list,
   * since Neo4j writes much faster by rising id.
   *
   * @param size how many arcs of the list, from its start, are to be written
   * @param order the node at each position
   * @param threads is rounded down to a power of two
   */
  static Waves ofRelationships(EdgeList arcs, int size, int[] order, int threads, Monitor monitor) {
    int rangeCount = 2 * Integer.highestOneBit(threads);
    int[] ranges = ranges(arcs, size, order, rangeCount, monitor);
    int[] labels = new int[size];
    for (int arc = 0; arc < size; arc++) {
      monitor.check(arc);
      int range = ranges[arcs.source(arc)];
      // In wave w, range r is paired with range (r XOR w). A share is known by its wave and the
      // lower of its two ranges.
      int wave = Math.max(1, range ^ ranges[arcs.target(arc)]);
      labels[arc] = wave * rangeCount + Math.min(range, range ^ wave);
    }
    Groups groups = Groups.of(labels, rangeCount * rangeCount, monitor);
    return new Waves(
        IntStream.range(1, rangeCount)
            .mapToObj(wave -> sharesOf(groups, wave * rangeCount, (wave + 1) * rangeCount))
            .toList());
  }

  private static List<Share> sharesOf(Groups groups, int from, int to) {
    return IntStream.range(from, to)
        .filter(group -> groups.size(group) > 0)
        .mapToObj(
            group -> new Share(groups.size(group), i -> groups.member(groups.start(group) + i)))
        .toList();
  }

  /** Returns each node's range. The ranges hold about equally many ends of relationships. */
  private static int[] ranges(EdgeList arcs, int size, int[] order, int count, Monitor monitor) {
    int[] degrees = new int[order.length];
    for (int arc = 0; arc < size; arc++) {
      monitor.check(arc);
      degrees[arcs.source(arc)]++;
      degrees[arcs.target(arc)]++;
    }
    int[] ranges = new int[order.length];
    long endsBefore = 0;
    for (int node : order) {
      ranges[node] = (int) Math.min(count - 1, endsBefore * count / Math.max(1, 2L * size));
      endsBefore += degrees[node];
    }
    return ranges;
  }
}
