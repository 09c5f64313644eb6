package bands.community;

import bands.community.levels.Level;
import bands.community.levels.Seeds;
import bands.community.search.CountSearch;
import bands.community.search.LevelSearch;
import bands.community.search.MergingPoints;
import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import java.util.Optional;

/**
 * Finds the chosen level, which is the one that the options shape.
 *
 * <p>If the options ask for a number of communities, {@link CountSearch} finds them. Otherwise
 * {@link LevelSearch} works at the options' resolution. Both start from the seeds if there are any.
 */
final class ChosenLevel {

  private ChosenLevel() {}

  static Level find(ModularityGraph graph, HierarchyOptions options, Seeds seeds) {
    LevelSearch search = new LevelSearch(graph, options.limits());
    int seedLevel = seeds.chosenLevel();
    Optional<Partition> earlier =
        seedLevel == Level.UNSEEDED ? Optional.empty() : Optional.of(seeds.partition(seedLevel));
    if (search.limits().hasCount()) {
      CountSearch counted = new CountSearch(search);
      Partition parts = counted.find(earlier);
      return new Level(parts, counted.resolutionOf(parts), seedLevel);
    }
    // Above the highest merging point, every resolution leaves each node alone. So a huge one can
    // be lowered, which keeps products with it from overflowing. That point is at least 1.
    double resolution =
        options.resolution() <= 1
            ? options.resolution()
            : Math.min(options.resolution(), 2 * MergingPoints.of(graph).highest());
    Partition start =
        earlier
            .map(parts -> search.pieces(parts, resolution))
            .orElseGet(() -> search.fresh(resolution));
    Partition parts = search.settle(start, any -> resolution, LevelSearch.MARGIN);
    // A greatest size can make the communities smaller than the resolution would. The level then
    // records the higher resolution that they suggest, since the other levels start from it.
    double estimated =
        search.limits().hasMaxSize() ? MergingPoints.of(graph, parts).resolution() : 0;
    return new Level(parts, Math.max(resolution, estimated), seedLevel);
  }
}
