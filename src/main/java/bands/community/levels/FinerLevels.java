package bands.community.levels;

import bands.community.search.LevelLimits;
import bands.community.search.LevelSearch;
import bands.community.search.Merging;
import bands.community.search.MergingPoints;
import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The levels below the chosen one. Each divides the communities of the one before it at a higher
 * resolution, with modularity still measured against the strengths of the whole graph.
 *
 * <p>The search for a new level starts from the resolution that {@link MergingPoints} estimates for
 * the last one. That estimate depends on the partition alone, so a call with seeds tries the
 * resolutions that the call before it tried.
 */
final class FinerLevels {
  /**
   * A finer level is sought at this resolution or above. The chosen level may have resolution 0,
   * which no factor would raise.
   */
  private static final double LOWEST_FIRST_SPLIT = 0.1;

  /** At a finer level, a node that would be alone joins a neighbour. */
  private static final LevelLimits NO_SINGLES =
      new LevelLimits(LevelLimits.ANY_COUNT, 2, LevelLimits.ANY_SIZE);

  private final ModularityGraph graph;
  private final Level chosen;
  private final Workers workers;
  private final List<Level> added = new ArrayList<>();

  FinerLevels(ModularityGraph graph, Level chosen, Workers workers) {
    this.graph = graph;
    this.chosen = chosen;
    this.workers = workers;
  }

  /** Gives the levels so far, from the one beside the chosen level to the finest. */
  List<Level> added() {
    return added;
  }

  private Level finest() {
    return added.isEmpty() ? chosen : added.get(added.size() - 1);
  }

  private CommunityInteriors finestInteriors() {
    return new CommunityInteriors(graph, finest().parts(), workers);
  }

  /** Rebuilds a level of the seeds below the finest one, and tells whether it is still a level. */
  boolean addSeeded(Seeds seeds, int seedLevel) {
    return rebuild(seeds.partition(seedLevel), seedLevel);
  }

  /** Adds new levels below the finest one. */
  void extend(Spacing spacing) {
    divide(spacing, null);
  }

  /** Adds new levels between the finest one and the one before it, if there is room. */
  void fillLastGap(Spacing spacing) {
    Level below = added.remove(added.size() - 1);
    int countBefore = added.size();
    divide(spacing.above(below), below.parts());
    if (added.size() == countBefore) {
      added.add(below);
    } else {
      // Settling the new levels may have moved some nodes away from the rest of their community.
      rebuild(below.parts(), below.seedLevel());
    }
  }

  /**
   * Divides the finest level at ever higher resolutions, and adds each division that differs
   * clearly.
   *
   * @param keepWhole communities that a division must not cut, if any
   */
  private void divide(Spacing spacing, @Nullable Partition keepWhole) {
    int countBefore = added.size();
    double firstSize = spacing.sizeOf(finest().parts());
    double resolution = 0;
    for (int step = 0; step < Spacing.MAX_STEPS; step++) {
      Level finest = finest();
      double size = spacing.sizeOf(finest.parts());
      if (size < spacing.leastChange() * spacing.smallest()) {
        return;
      }
      graph
          .monitor()
          .progress("finer levels", Math.max(0, Math.log(firstSize / size)) / Math.log(firstSize));
      resolution =
          Math.max(
              LOWEST_FIRST_SPLIT,
              Spacing.RESOLUTION_FACTOR * Math.max(resolution, finest.resolution()));
      double tried = resolution;
      CommunityInteriors interiors = finestInteriors();
      Partition parts =
          keepWhole == null
              ? interiors.repartition(finest.parts(), (batch, unused) -> search(batch, tried))
              : interiors.repartition(keepWhole, (batch, own) -> searchAmong(batch, own, tried));
      if (spacing.sizeOf(parts) < spacing.smallest()) {
        return;
      }
      parts =
          interiors.repartition(
              parts, (batch, own) -> Merging.toMinSize(batch, own, tried, NO_SINGLES));
      if (spacing.leastChange() * spacing.sizeOf(parts) <= size) {
        // After a new level, the next try starts from that level's own resolution.
        resolution = addNew(interiors, parts, spacing) ? 0 : resolution;
      } else if (added.size() > countBefore && parts.count() > finest.parts().count()) {
        // The division is too close to the last new level to stand beside it, but splits groups
        // that were still together there, so it replaces that level. Settling may merge them again.
        // The resolution therefore keeps rising, or this try would repeat until the steps run out.
        added.remove(added.size() - 1);
        addNew(finestInteriors(), parts, spacing);
      }
    }
  }

  private Partition search(ModularityGraph batch, double resolution) {
    return new LevelSearch(batch, LevelLimits.NONE).fresh(resolution, LevelSearch.tries(graph), 1);
  }

  /** Searches for communities that consist of whole connected pieces of the given parts. */
  private Partition searchAmong(ModularityGraph batch, Partition parts, double resolution) {
    Partition pieces = batch.connectedPieces(parts);
    return pieces.merged(search(batch.contracted(pieces), resolution));
  }

  /** Adds the level that grows from the connected pieces of some earlier communities. */
  private boolean rebuild(Partition earlier, int seedLevel) {
    CommunityInteriors interiors = finestInteriors();
    Partition pieces = interiors.repartition(earlier, ModularityGraph::connectedPieces);
    return addIfFiner(settle(interiors, pieces, seedLevel));
  }

  private boolean addNew(CommunityInteriors interiors, Partition division, Spacing spacing) {
    Level settled = settle(interiors, division, Level.UNSEEDED);
    return spacing.keeps(settled.parts(), finest()) && addIfFiner(settled);
  }

  /** Adds a level if it has more communities than the finest one, and tells whether it does. */
  private boolean addIfFiner(Level level) {
    if (level.parts().count() <= finest().parts().count()) {
      return false;
    }
    graph.monitor().reserve(Level.bytes(level.parts()));
    added.add(level);
    return true;
  }

  /**
   * Settles a division of the finest level into connected parts. The resolution is estimated from
   * all batches together, so settling and estimating take turns until one of them changes nothing.
   */
  private Level settle(CommunityInteriors interiors, Partition start, int seedLevel) {
    Level parent = finest();
    Partition parts = start;
    double resolution = -1;
    for (int round = 0; round < LevelSearch.MAX_ROUNDS; round++) {
      double estimated =
          Math.max(
              parent.resolution(),
              MergingPoints.of(interiors.map(parts, MergingPoints::of)).resolution());
      if (estimated == resolution) {
        break;
      }
      resolution = estimated;
      Partition before = parts;
      parts =
          interiors.repartition(
              parts,
              (batch, own) ->
                  new LevelSearch(batch, NO_SINGLES)
                      .settle(own, any -> estimated, LevelSearch.WIDE_MARGIN));
      if (parts.equals(before)) {
        break;
      }
    }
    return new Level(parts, resolution, seedLevel);
  }
}
