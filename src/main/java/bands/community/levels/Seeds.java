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
 * The community ids that the nodes had earlier, level by level. The search starts from these
 * communities, and {@link IdAssignment} passes their ids on.
 *
 * <p>A node's list of ids does not say which level was the chosen one. {@link IdAssignment}
 * therefore makes sure that the chosen level holds the lowest id, and this class recognises it by
 * that.
 */
public final class Seeds {
  private static final int MISSING = -1;

  /** At each level a node takes one label, and at most one id. */
  private static final int BYTES_PER_SEED = Integer.BYTES + Long.BYTES;

  /** For each level, its distinct ids in rising order. */
  private final long[][] ids;

  /** For each level and node, the index of the node's id in {@link #ids}, or {@link #MISSING}. */
  private final int[][] labels;

  /**
   * Gives the highest id that any node had, even one that now gets no community; or -1 without
   * seeds.
   */
  private final long highestId;

  /**
   * Reads the seeds. The most common length of a node's list is taken as the number of levels. A
   * list of another length must be left from another hierarchy, and counts as missing.
   *
   * @param earlier gives the ids of any node of the whole graph, from the finest level on
   * @param nodeCount the number of nodes of the whole graph
   * @param nodes the nodes that get a community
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

  /** Gives the number of levels, or 0 if no node that gets a community has a seed. */
  int levelCount() {
    return ids.length > 0 && ids[0].length > 0 ? ids.length : 0;
  }

  /**
   * Gives the level that holds the lowest id, or the coarsest of them if several do. Without seeds
   * it gives {@link Level#UNSEEDED}.
   */
  public int chosenLevel() {
    return IntStream.range(0, levelCount())
        .reduce((a, b) -> ids[b][0] <= ids[a][0] ? b : a)
        .orElse(Level.UNSEEDED);
  }

  /** Gives the highest id of any node, or -1 if there are no seeds. */
  long highestId() {
    return highestId;
  }

  /** Gives the earlier communities of a level. A node without a seed is alone. */
  public Partition partition(int level) {
    return Partition.of(labels[level]);
  }

  /**
   * Groups the given parts by the earlier communities of a level. Each part goes to the community
   * that held most of its nodes. Node i of the result stands for part i.
   */
  Partition groupByMajority(Partition parts, int level, Monitor monitor) {
    int[] majorities = new int[parts.count()];
    Arrays.fill(majorities, MISSING);
    for (Overlap overlap : overlaps(parts, level, monitor)) {
      if (majorities[overlap.part()] == MISSING) {
        majorities[overlap.part()] = overlap.seed();
      }
    }
    return Partition.of(majorities);
  }

  /**
   * Says how many nodes a part shares with an earlier community.
   *
   * @param seed the index of the earlier community within its level
   * @param id the id of the earlier community
   */
  record Overlap(int part, int seed, long id, int nodes) {}

  /**
   * Lists all overlaps of the parts with the earlier communities of a level. The largest comes
   * first, and equal ones go by rising id and then by rising part.
   */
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
