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
 * The levels below and above the chosen one.
 *
 * <p>A finer level divides each community at a higher resolution, against the weights of the whole
 * graph. A coarser one merges whole communities at a lower one. The seeds' levels come first, and
 * are kept for as long as they differ at all. A new level must differ clearly. The search for the
 * next one starts from what the last one shows, so a call with seeds tries what the call before it
 * tried.
 */
public final class LevelBuilder {
  private static final double STEP = 2.5;
  private static final int MAX_STEPS = 40;
  private static final double LOWEST_FIRST_SPLIT = 0.1;
  private static final double JUST_BELOW = 1 / 1.01;
  // In typical sizes: the least factor between levels; the finest level; and the coarsest one, as a
  // share of the components.
  private static final double LEAST_CHANGE = 1.3;
  private static final double SMALLEST_SIZE = 5;
  private static final double LARGEST_SHARE = 0.75;
  // A further level shifts the others in the lists of ids, so beside seeded ones it needs more.
  private static final double SEEDED_CAUTION = 2;
  private static final LevelLimits NO_SINGLES =
      new LevelLimits(LevelLimits.ANY_COUNT, 2, LevelLimits.ANY_SIZE);

  private final ModularityGraph network;
  private final Workers workers;
  private final TypicalSize typicalSize;
  private final double largestSize;

  // From the finest.
  private final Deque<Level> levels = new ArrayDeque<>();

  private LevelBuilder(ModularityGraph network, Workers workers) {
    this.network = network;
    this.workers = workers;
    Partition components = network.components();
    typicalSize = new TypicalSize(network, components);
    largestSize = LARGEST_SHARE * typicalSize.of(components);
  }

  /** All levels from the finest, the chosen one among them. */
  public static List<Level> around(
      Level chosen, ModularityGraph network, Seeds seeds, Workers workers) {
    LevelBuilder ladder = new LevelBuilder(network, workers);
    ladder.levels.add(chosen);
    for (int level = seeds.chosenLevel() - 1; level >= 0; level--) {
      ladder.addFiner(ladder.finestInteriors(), seeds.partition(level), level);
    }

    for (int level = seeds.chosenLevel() + 1; level < seeds.levelCount(); level++) {
      Partition coarsest = ladder.levels.getLast().parts();
      ladder.addCoarser(
          network.contracted(coarsest), seeds.partitionOf(coarsest, level, network.monitor), level);
    }
    double caution = ladder.levels.size() > 1 ? SEEDED_CAUTION : 1;
    ladder.extendInwards(caution);
    ladder.extendOutwards(caution);
    return List.copyOf(ladder.levels);
  }

  private CommunityInteriors finestInteriors() {
    return new CommunityInteriors(network, levels.getFirst().parts(), workers);
  }

  private void extendInwards(double caution) {
    int given = levels.size();
    double smallest = caution * SMALLEST_SIZE;
    double first = typicalSize.of(levels.getFirst().parts());
    double resolution = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      Level finest = levels.getFirst();
      double size = typicalSize.of(finest.parts());
      if (size < LEAST_CHANGE * smallest) {
        return;
      }
      network.monitor.progress(
          "finer levels", Math.max(0, Math.log(first / size)) / Math.log(first));
      resolution = Math.max(LOWEST_FIRST_SPLIT, STEP * Math.max(resolution, finest.resolution()));
      double tried = resolution;
      int tries = LevelSearch.tries(network);
      CommunityInteriors interiors = finestInteriors();
      Partition parts =
          interiors.change(
              finest.parts(),
              (batch, unused) -> new LevelSearch(batch, LevelLimits.NONE).fresh(tried, tries, 1));
      if (typicalSize.of(parts) < smallest) {
        return;
      }
      parts =
          interiors.change(parts, (batch, own) -> Merging.toMinSize(batch, own, tried, NO_SINGLES));
      if (caution * LEAST_CHANGE * typicalSize.of(parts) <= size) {
        addFiner(interiors, parts, Level.UNSEEDED);
        resolution = levels.getFirst().parts().equals(finest.parts()) ? resolution : 0;
      } else if (levels.size() > given && parts.count() > finest.parts().count()) {
        // The last level had caught some groups just before they part. This one has them apart.
        // It may settle back, so the resolution keeps rising, or the same one would be tried again.
        levels.removeFirst();
        addFiner(finestInteriors(), parts, Level.UNSEEDED);
      }
    }
  }

  private void addFiner(CommunityInteriors interiors, Partition start, int seedLevel) {
    Level parent = levels.getFirst();
    Partition parts = interiors.change(start, ModularityGraph::connected);
    double resolution = -1;
    for (int round = 0; round < LevelSearch.MAX_ROUNDS; round++) {
      double shown =
          Math.max(
              parent.resolution(),
              MergingPoints.of(interiors.map(parts, MergingPoints::of)).resolution());
      if (shown == resolution) {
        break;
      }
      resolution = shown;
      Partition before = parts;
      parts =
          interiors.change(
              parts,
              (batch, own) ->
                  new LevelSearch(batch, NO_SINGLES)
                      .settle(own, any -> shown, LevelSearch.WIDE_MARGIN));
      if (parts.equals(before)) {
        break;
      }
    }
    if (parts.count() > parent.parts().count()) {
      network.monitor.reserve(Level.bytes(parts));
      levels.addFirst(new Level(parts, resolution, seedLevel));
    }
  }

  private void extendOutwards(double caution) {
    network.monitor.progress("coarser levels", 0);
    ModularityGraph merged = network.contracted(levels.getLast().parts());
    double resolution = levels.getLast().resolution();
    for (int step = 0; step < MAX_STEPS && merged.graph.edgeCount() > 0; step++) {
      Partition coarsest = levels.getLast().parts();
      // Skips the resolutions at which nothing merges.
      resolution = Math.min(resolution / STEP, JUST_BELOW * MergingPoints.of(merged).highest());
      Partition joins = new LevelSearch(merged, LevelLimits.NONE).fresh(resolution);
      double size = typicalSize.of(coarsest.merged(joins));
      if (size > largestSize) {
        return;
      }
      if (size >= caution * LEAST_CHANGE * typicalSize.of(coarsest)) {
        addCoarser(merged, joins, Level.UNSEEDED);
        merged = merged.contracted(levels.getLast().parts().over(coarsest));
        resolution =
            levels.getLast().parts().equals(coarsest) ? resolution : levels.getLast().resolution();
      }
    }
  }

  /** The nodes of the network are the communities of the coarsest level so far. */
  private void addCoarser(ModularityGraph merged, Partition start, int seedLevel) {
    Level child = levels.getLast();
    ToDoubleFunction<Partition> resolutionOf =
        joins -> Math.min(child.resolution(), MergingPoints.of(merged, joins).resolution());
    Partition joins =
        new LevelSearch(merged, LevelLimits.NONE)
            .settle(merged.connected(start), resolutionOf, LevelSearch.WIDE_MARGIN);
    if (joins.count() < child.parts().count()) {
      Partition parts = child.parts().merged(joins);
      network.monitor.reserve(Level.bytes(parts));
      levels.addLast(new Level(parts, resolutionOf.applyAsDouble(joins), seedLevel));
    }
  }
}
