package bands.community.levels;

import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives out the ids, each once. A community keeps the id of the earlier one that it shares most
 * nodes with, if those are at least half of either's. The others get new ids, along the order.
 */
public final class IdAssignment {
  private static final long UNSET = -1;

  private final Seeds seeds;
  private final Monitor monitor;
  // Seeds from elsewhere may repeat an id on several levels.
  private final LongOpenHashSet inherited = new LongOpenHashSet();
  private long last;
  // No level may inherit an id below all of the chosen level's, or it would pass for that one
  // later.
  private long floor;

  public IdAssignment(Seeds seeds, Monitor monitor) {
    this.seeds = seeds;
    this.monitor = monitor;
    last = seeds.highestId();
  }

  /** The id of each community of each level. */
  public List<long[]> number(List<Level> levels, int chosen) {
    long[] chosenIds = number(levels.get(chosen));
    floor = Arrays.stream(chosenIds).min().orElse(0);
    return IntStream.range(0, levels.size())
        .mapToObj(level -> level == chosen ? chosenIds : number(levels.get(level)))
        .toList();
  }

  private long[] number(Level level) {
    long[] ids = new long[level.parts().count()];
    Arrays.fill(ids, UNSET);
    if (level.seedLevel() != Level.UNSEEDED) {
      inherit(seeds.overlaps(level.parts(), level.seedLevel(), monitor), ids);
    }
    for (int part = 0; part < ids.length; part++) {
      ids[part] = ids[part] == UNSET ? next() : ids[part];
    }
    return ids;
  }

  private void inherit(List<Seeds.Overlap> overlaps, long[] ids) {
    int[] seededInPart = new int[ids.length];
    Int2IntOpenHashMap earlierSizes = new Int2IntOpenHashMap();
    for (Seeds.Overlap overlap : overlaps) {
      seededInPart[overlap.part()] += overlap.nodes();
      earlierSizes.addTo(overlap.seed(), overlap.nodes());
    }
    for (Seeds.Overlap overlap : overlaps) {
      int smaller = Math.min(seededInPart[overlap.part()], earlierSizes.get(overlap.seed()));
      if (ids[overlap.part()] == UNSET
          && 2L * overlap.nodes() >= smaller
          && overlap.id() >= floor
          && inherited.add(overlap.id())) {
        ids[overlap.part()] = overlap.id();
      }
    }
  }

  private long next() {
    if (last == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "The seeds reach "
              + seeds.highestId()
              + ", which leaves no room for new ids above them. Give smaller ids, or leave"
              + " seedProperty out.");
    }
    return ++last;
  }
}
