package bands.community.levels;

import bands.community.search.LevelLimits;
import bands.community.search.LevelSearch;
import bands.community.search.MergingPoints;
import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The levels above the chosen one. Each merges whole communities of the one before it at a lower
 * resolution, on a graph that has one node for each of those communities.
 */
final class CoarserLevels {
  /** This factor takes a resolution just below a merging point, so that the merge gains. */
  private static final double JUST_BELOW = 1 / 1.01;

  private final ModularityGraph graph;
  private final Level chosen;
  private final List<Level> added = new ArrayList<>();

  CoarserLevels(ModularityGraph graph, Level chosen) {
    this.graph = graph;
    this.chosen = chosen;
  }

  /** Gives the levels so far, from the one beside the chosen level to the coarsest. */
  List<Level> added() {
    return added;
  }

  private Level coarsest() {
    return added.isEmpty() ? chosen : added.get(added.size() - 1);
  }

  /**
   * Rebuilds a level of the seeds above the coarsest one, and tells whether it is still a level.
   */
  boolean addSeeded(Seeds seeds, int seedLevel) {
    Partition parts = coarsest().parts();
    return addIfCoarser(
        settle(
            graph.contracted(parts),
            seeds.groupByMajority(parts, seedLevel, graph.monitor()),
            seedLevel));
  }

  /** Adds new levels above the coarsest one. */
  void extend(Spacing spacing) {
    merge(spacing, null);
  }

  /**
   * Adds new levels between the coarsest one, which must come from the seeds, and the one before
   * it, if there is room.
   */
  void fillLastGap(Spacing spacing, Seeds seeds) {
    Level above = added.remove(added.size() - 1);
    int countBefore = added.size();
    merge(spacing.below(above), above.parts());
    if (added.size() == countBefore) {
      added.add(above);
    } else {
      // Settling the new levels may have joined communities that this level kept apart.
      addSeeded(seeds, above.seedLevel());
    }
  }

  /**
   * Merges the communities of the coarsest level at ever lower resolutions, and adds each result
   * that differs clearly.
   *
   * @param keepApart communities whose borders a merge must not cross, if any
   */
  private void merge(Spacing spacing, @Nullable Partition keepApart) {
    if (spacing.leastChange() * spacing.sizeOf(coarsest().parts()) > spacing.largest()) {
      return;
    }
    graph.monitor().progress("coarser levels", 0);
    ModularityGraph coarsestGraph = graph.contracted(coarsest().parts());
    double resolution = coarsest().resolution();
    for (int step = 0; step < Spacing.MAX_STEPS; step++) {
      Partition coarsest = coarsest().parts();
      int[] all = Permutations.identity(coarsest.count());
      ModularityGraph mergeable =
          keepApart == null
              ? coarsestGraph
              : coarsestGraph.inside(keepApart.contractedBy(coarsest), all, all);
      if (mergeable.edges().edgeCount() == 0) {
        return;
      }
      // Nothing merges above the highest merging point, so those resolutions are skipped.
      resolution =
          Math.min(
              resolution / Spacing.RESOLUTION_FACTOR,
              JUST_BELOW * MergingPoints.of(mergeable).highest());
      Partition joins = new LevelSearch(mergeable, LevelLimits.NONE).fresh(resolution);
      double size = spacing.sizeOf(coarsest.merged(joins));
      if (size > spacing.largest()) {
        return;
      }
      if (size >= spacing.leastChange() * spacing.sizeOf(coarsest)
          && addNew(coarsestGraph, joins, spacing)) {
        coarsestGraph = coarsestGraph.contracted(coarsest().parts().contractedBy(coarsest));
        resolution = coarsest().resolution();
      }
    }
  }

  private boolean addNew(ModularityGraph coarsestGraph, Partition joins, Spacing spacing) {
    Level settled = settle(coarsestGraph, joins, Level.UNSEEDED);
    return spacing.keeps(settled.parts(), coarsest()) && addIfCoarser(settled);
  }

  /** Adds a level if it has fewer communities than the coarsest one, and tells whether it does. */
  private boolean addIfCoarser(Level level) {
    if (level.parts().count() >= coarsest().parts().count()) {
      return false;
    }
    graph.monitor().reserve(Level.bytes(level.parts()));
    added.add(level);
    return true;
  }

  /**
   * Settles a grouping of the coarsest level's communities.
   *
   * @param coarsestGraph the graph with one node for each community of the coarsest level
   * @param start a partition of that graph's nodes
   */
  private Level settle(ModularityGraph coarsestGraph, Partition start, int seedLevel) {
    Level child = coarsest();
    ToDoubleFunction<Partition> resolutionOf =
        joins -> Math.min(child.resolution(), MergingPoints.of(coarsestGraph, joins).resolution());
    Partition joins =
        new LevelSearch(coarsestGraph, LevelLimits.NONE)
            .settle(coarsestGraph.connectedPieces(start), resolutionOf, LevelSearch.WIDE_MARGIN);
    return new Level(child.parts().merged(joins), resolutionOf.applyAsDouble(joins), seedLevel);
  }
}
