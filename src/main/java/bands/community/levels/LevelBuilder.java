package bands.community.levels;

import bands.community.search.LevelLimits;
import bands.community.search.LevelSearch;
import bands.community.search.Merging;
import bands.community.search.MergingPoints;
import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import bands.parallel.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Builds the levels below and above the chosen one.
 *
 * <p>A finer level divides each community at a higher resolution, with modularity still measured
 * against the strengths of the whole graph. A coarser level merges whole communities at a lower
 * resolution. The builder works away from the chosen level in both directions, until the
 * communities get too small or too large by their {@link TypicalSize}.
 *
 * <p>The levels of the seeds are rebuilt first, and each is kept if it differs at all from the
 * level beside it. A new level must differ clearly. The search for a new level starts from the
 * resolution that {@link MergingPoints} estimates for the last one. That estimate depends on the
 * partition alone, so a call with seeds tries the resolutions that the call before it tried. The
 * constants were chosen by trial.
 */
public final class LevelBuilder {
  /** The resolution changes by this factor from one try at a new level to the next. */
  private static final double RESOLUTION_FACTOR = 2.5;

  /** This bounds the tries in each direction. Together they span 16 powers of ten in resolution. */
  private static final int MAX_STEPS = 40;

  /**
   * A finer level is sought at this resolution or above. The chosen level may have resolution 0,
   * which no factor would raise.
   */
  private static final double LOWEST_FIRST_SPLIT = 0.1;

  /** This factor takes a resolution just below a merging point, so that the merge gains. */
  private static final double JUST_BELOW = 1 / 1.01;

  /**
   * A new level's typical size must differ by at least this factor from that of the level beside
   * it.
   */
  private static final double LEAST_CHANGE = 1.3;

  /** No new level is made whose typical size is below this many nodes. */
  private static final double SMALLEST_SIZE = 5;

  /**
   * No new level is made whose typical size is above this share of the components' typical size.
   */
  private static final double LARGEST_SHARE = 0.75;

  /**
   * If the seeds gave several levels, the least change and the smallest size are multiplied by
   * this. A further level changes every node's list of ids, so it needs a better reason then.
   */
  private static final double SEEDED_CAUTION = 2;

  /** At a finer level, a node that would be alone joins a neighbour. */
  private static final LevelLimits NO_SINGLES =
      new LevelLimits(LevelLimits.ANY_COUNT, 2, LevelLimits.ANY_SIZE);

  private final ModularityGraph graph;
  private final Workers workers;
  private final TypicalSize typicalSize;
  private final double largestSize;

  /** The levels so far, from the finest to the coarsest. */
  private final Deque<Level> levels = new ArrayDeque<>();

  private LevelBuilder(ModularityGraph graph, Workers workers) {
    this.graph = graph;
    this.workers = workers;
    Partition components = graph.components();
    typicalSize = new TypicalSize(graph, components);
    largestSize = LARGEST_SHARE * typicalSize.of(components);
  }

  /** Gives all levels from the finest to the coarsest, with the chosen one among them. */
  public static List<Level> around(
      Level chosen, ModularityGraph graph, Seeds seeds, Workers workers) {
    LevelBuilder builder = new LevelBuilder(graph, workers);
    builder.levels.add(chosen);
    for (int level = seeds.chosenLevel() - 1; level >= 0; level--) {
      builder.addFiner(builder.finestInteriors(), seeds.partition(level), level);
    }

    for (int level = seeds.chosenLevel() + 1; level < seeds.levelCount(); level++) {
      Partition coarsest = builder.levels.getLast().parts();
      builder.addCoarser(
          graph.contracted(coarsest),
          seeds.groupByMajority(coarsest, level, graph.monitor()),
          level);
    }
    double caution = builder.levels.size() > 1 ? SEEDED_CAUTION : 1;
    builder.addFinerLevels(caution);
    builder.addCoarserLevels(caution);
    return List.copyOf(builder.levels);
  }

  private CommunityInteriors finestInteriors() {
    return new CommunityInteriors(graph, levels.getFirst().parts(), workers);
  }

  /**
   * Divides the finest level at ever higher resolutions, and adds each division that differs
   * clearly.
   *
   * @param caution 1, or {@link #SEEDED_CAUTION}
   */
  private void addFinerLevels(double caution) {
    int levelsBefore = levels.size();
    double smallest = caution * SMALLEST_SIZE;
    double firstSize = typicalSize.of(levels.getFirst().parts());
    double resolution = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      Level finest = levels.getFirst();
      double size = typicalSize.of(finest.parts());
      if (size < LEAST_CHANGE * smallest) {
        return;
      }
      graph
          .monitor()
          .progress("finer levels", Math.max(0, Math.log(firstSize / size)) / Math.log(firstSize));
      resolution =
          Math.max(
              LOWEST_FIRST_SPLIT, RESOLUTION_FACTOR * Math.max(resolution, finest.resolution()));
      double tried = resolution;
      int tries = LevelSearch.tries(graph);
      CommunityInteriors interiors = finestInteriors();
      Partition parts =
          interiors.repartition(
              finest.parts(),
              (batch, unused) -> new LevelSearch(batch, LevelLimits.NONE).fresh(tried, tries, 1));
      if (typicalSize.of(parts) < smallest) {
        return;
      }
      parts =
          interiors.repartition(
              parts, (batch, own) -> Merging.toMinSize(batch, own, tried, NO_SINGLES));
      if (caution * LEAST_CHANGE * typicalSize.of(parts) <= size) {
        addFiner(interiors, parts, Level.UNSEEDED);
        // After a new level, the next try starts from that level's own resolution.
        resolution = levels.getFirst().parts().equals(finest.parts()) ? resolution : 0;
      } else if (levels.size() > levelsBefore && parts.count() > finest.parts().count()) {
        // The division is too close to the last new level to stand beside it, but splits groups
        // that were still together there, so it replaces that level. Settling may merge them again.
        // The resolution therefore keeps rising, or this try would repeat until the steps run out.
        levels.removeFirst();
        addFiner(finestInteriors(), parts, Level.UNSEEDED);
      }
    }
  }

  /**
   * Settles a division of the finest level, and adds it if it still has more communities than that
   * level. The resolution is estimated from all batches together, so settling and estimating take
   * turns until one of them changes nothing.
   */
  private void addFiner(CommunityInteriors interiors, Partition start, int seedLevel) {
    Level parent = levels.getFirst();
    Partition parts = interiors.repartition(start, ModularityGraph::connectedPieces);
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
    if (parts.count() > parent.parts().count()) {
      graph.monitor().reserve(Level.bytes(parts));
      levels.addFirst(new Level(parts, resolution, seedLevel));
    }
  }

  /**
   * Merges the communities of the coarsest level at ever lower resolutions, and adds each result
   * that differs clearly.
   *
   * @param caution 1, or {@link #SEEDED_CAUTION}
   */
  private void addCoarserLevels(double caution) {
    graph.monitor().progress("coarser levels", 0);
    ModularityGraph coarsestGraph = graph.contracted(levels.getLast().parts());
    double resolution = levels.getLast().resolution();
    for (int step = 0; step < MAX_STEPS && coarsestGraph.edges().edgeCount() > 0; step++) {
      Partition coarsest = levels.getLast().parts();
      // Nothing merges above the highest merging point, so those resolutions are skipped.
      resolution =
          Math.min(
              resolution / RESOLUTION_FACTOR,
              JUST_BELOW * MergingPoints.of(coarsestGraph).highest());
      Partition joins = new LevelSearch(coarsestGraph, LevelLimits.NONE).fresh(resolution);
      double size = typicalSize.of(coarsest.merged(joins));
      if (size > largestSize) {
        return;
      }
      if (size >= caution * LEAST_CHANGE * typicalSize.of(coarsest)) {
        addCoarser(coarsestGraph, joins, Level.UNSEEDED);
        coarsestGraph = coarsestGraph.contracted(levels.getLast().parts().contractedBy(coarsest));
        resolution =
            levels.getLast().parts().equals(coarsest) ? resolution : levels.getLast().resolution();
      }
    }
  }

  /**
   * Settles a grouping of the coarsest level's communities, and adds it if it still merges any.
   *
   * @param coarsestGraph the graph with one node for each community of the coarsest level
   * @param start a partition of that graph's nodes
   */
  private void addCoarser(ModularityGraph coarsestGraph, Partition start, int seedLevel) {
    Level child = levels.getLast();
    ToDoubleFunction<Partition> resolutionOf =
        joins -> Math.min(child.resolution(), MergingPoints.of(coarsestGraph, joins).resolution());
    Partition joins =
        new LevelSearch(coarsestGraph, LevelLimits.NONE)
            .settle(coarsestGraph.connectedPieces(start), resolutionOf, LevelSearch.WIDE_MARGIN);
    if (joins.count() < child.parts().count()) {
      Partition parts = child.parts().merged(joins);
      graph.monitor().reserve(Level.bytes(parts));
      levels.addLast(new Level(parts, resolutionOf.applyAsDouble(joins), seedLevel));
    }
  }
}
