package bands.community.levels;

import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Partition;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The ids that the nodes had earlier, level by level.
 *
 * <p>A list of ids does not say which level was chosen. {@link IdAssignment} sees to it that it is
 * the one with the lowest id.
 */
public final class Seeds {
  private static final int MISSING = -1;
  private static final int BYTES_PER_SEED = Integer.BYTES + Long.BYTES;

  // For each level: its ids, rising; and each node's index into them, or MISSING.
  private final long[][] ids;
  private final int[][] labels;
  private final long highestId;

  /**
   * Lists of another length than the most common one are left from another run, and count as
   * missing.
   *
   * @param earlier the ids of each node of the whole graph, from the finest level
   * @param nodes those of its nodes that get a community
   */
  public Seeds(IntFunction<long[]> earlier, int nodeCount, int[] nodes, Monitor monitor) {
    Int2IntOpenHashMap lengths = new Int2IntOpenHashMap();
    long highest = -1;
    for (int node = 0; node < nodeCount; node++) {
      monitor.check(node);
      long[] own = earlier.apply(node);
      lengths.addTo(own.length, own.length > 0 ? 1 : 0);
      for (long id : own) {
        highest = Math.max(highest, id);
      }
    }
    highestId = highest;
    int levels =
        lengths
            .keySet()
            .intStream()
            .sorted()
            .reduce(0, (a, b) -> lengths.get(b) > lengths.get(a) ? b : a);
    monitor.reserve((long) levels * nodes.length * BYTES_PER_SEED);
    ids = new long[levels][];
    labels = new int[levels][];
    for (int level = 0; level < levels; level++) {
      monitor.check();
      int at = level;
      long[] column =
          Arrays.stream(nodes)
              .mapToObj(earlier)
              .mapToLong(own -> own.length == levels ? own[at] : MISSING)
              .toArray();
      long[] distinct =
          new LongOpenHashSet(column).longStream().filter(id -> id >= 0).sorted().toArray();
      ids[level] = distinct;
      labels[level] =
          Arrays.stream(column)
              .mapToInt(id -> id < 0 ? MISSING : Arrays.binarySearch(distinct, id))
              .toArray();
    }
  }

  /** 0 if no node that gets a community has a seed. */
  int levelCount() {
    return ids.length > 0 && ids[0].length > 0 ? ids.length : 0;
  }

  /** {@link Level#UNSEEDED} without seeds. Of levels that share the lowest id, the coarsest. */
  public int chosenLevel() {
    return IntStream.range(0, levelCount())
        .reduce((a, b) -> ids[b][0] <= ids[a][0] ? b : a)
        .orElse(Level.UNSEEDED);
  }

  /** -1 without seeds. */
  long highestId() {
    return highestId;
  }

  /** A node without a seed is alone. */
  public Partition partition(int level) {
    return Partition.of(labels[level]);
  }

  /** A partition of the parts, each of which goes where most of its nodes were. */
  Partition partitionOf(Partition parts, int level, Monitor monitor) {
    int[] majorities = new int[parts.count()];
    Arrays.fill(majorities, MISSING);
    for (Overlap overlap : overlaps(parts, level, monitor)) {
      if (majorities[overlap.part()] == MISSING) {
        majorities[overlap.part()] = overlap.seed();
      }
    }
    return Partition.of(majorities);
  }

  /** The nodes that a part shares with an earlier community, which has this index and id. */
  record Overlap(int part, int seed, long id, int nodes) {}

  /** The largest first; then by rising id and part. */
  List<Overlap> overlaps(Partition parts, int level, Monitor monitor) {
    Groups members = Groups.of(parts.labels(), parts.count(), monitor);
    int[] shared = new int[ids[level].length];
    List<Overlap> overlaps = new ArrayList<>();
    for (int part = 0; part < parts.count(); part++) {
      monitor.check(part);
      int[] seeds =
          Arrays.stream(members.members(part))
              .map(node -> labels[level][node])
              .filter(seed -> seed != MISSING)
              .toArray();
      for (int seed : seeds) {
        shared[seed]++;
      }
      for (int seed : seeds) {
        if (shared[seed] > 0) {
          overlaps.add(new Overlap(part, seed, ids[level][seed], shared[seed]));
          shared[seed] = 0;
        }
      }
    }
    overlaps.sort(
        Comparator.comparingInt(Overlap::nodes).reversed().thenComparingLong(Overlap::id));
    return overlaps;
  }
}
