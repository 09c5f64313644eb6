package bands.community.levels;

import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives every community an id that no other community of any level has.
 *
 * <p>A community inherits the id of the earlier community with which it shares most nodes, provided
 * that those are at least half of the smaller of the two. The largest overlaps choose first. The
 * other communities get new ids along the order, above all seeds and from the first new id on. The
 * chosen level is served first, so that it holds the lowest id, by which {@link Seeds} recognises
 * it in a later call.
 */
public final class IdAssignment {
  private static final long UNSET = -1;

  private final Seeds seeds;
  private final Monitor monitor;

  /**
   * The ids that have been inherited so far. Seeds from another tool may use one id on several
   * levels.
   */
  private final LongOpenHashSet inherited = new LongOpenHashSet();

  private long lastId;

  /**
   * The lowest id of the chosen level, once that has its ids. Another level must not inherit a
   * lower one, or a later call would take it for the chosen level.
   */
  private long lowestInheritable;

  /**
   * Prepares to give out ids.
   *
   * @param firstNewId the lowest id that a new community may get. The seeds cannot show the id of a
   *     community whose nodes are all gone, so only the caller can keep it from being given out
   *     again.
   */
  public IdAssignment(Seeds seeds, long firstNewId, Monitor monitor) {
    this.seeds = seeds;
    this.monitor = monitor;
    lastId = Math.max(seeds.highestId(), firstNewId - 1);
  }

  /** Gives the id of each community, for each of the levels. */
  public List<long[]> assign(List<Level> levels, int chosen) {
    long[] chosenIds = assign(levels.get(chosen));
    lowestInheritable = Arrays.stream(chosenIds).min().orElse(0);
    return IntStream.range(0, levels.size())
        .mapToObj(level -> level == chosen ? chosenIds : assign(levels.get(level)))
        .toList();
  }

  private long[] assign(Level level) {
    long[] ids = new long[level.parts().count()];
    Arrays.fill(ids, UNSET);
    if (level.seedLevel() != Level.UNSEEDED) {
      inherit(seeds.overlaps(level.parts(), level.seedLevel(), monitor), ids);
    }
    for (int part = 0; part < ids.length; part++) {
      ids[part] = ids[part] == UNSET ? newId() : ids[part];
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
          && overlap.id() >= lowestInheritable
          && inherited.add(overlap.id())) {
        ids[overlap.part()] = overlap.id();
      }
    }
  }

  private long newId() {
    if (lastId == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "The ids reach "
              + lastId
              + ", which leaves no room for new ids above them. Give smaller seeds and a smaller"
              + " firstNewId, or leave seedProperty and firstNewId out.");
    }
    return ++lastId;
  }
}
