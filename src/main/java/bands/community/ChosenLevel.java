package bands.community;

import bands.community.levels.Level;
import bands.community.levels.Seeds;
import bands.community.search.CountSearch;
import bands.community.search.LevelSearch;
import bands.community.search.MergingPoints;
import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import java.util.Optional;

/** The level that the options shape. */
final class ChosenLevel {

  private ChosenLevel() {}

  static Level find(ModularityGraph network, HierarchyOptions options, Seeds seeds) {
    LevelSearch search = new LevelSearch(network, options.limits());
    int seedLevel = seeds.chosenLevel();
    Optional<Partition> earlier =
        seedLevel == Level.UNSEEDED ? Optional.empty() : Optional.of(seeds.partition(seedLevel));
    if (search.limits().hasCount()) {
      CountSearch counted = new CountSearch(search);
      Partition parts = counted.find(earlier);
      return new Level(parts, counted.resolutionOf(parts), seedLevel);
    }
    // Above the highest, all resolutions give single nodes, and their products might overflow.
    double resolution = Math.min(options.resolution(), 2 * MergingPoints.of(network).highest());
    Partition start =
        earlier
            .map(parts -> search.pieces(parts, resolution))
            .orElseGet(() -> search.fresh(resolution));
    Partition parts = search.settle(start, any -> resolution, LevelSearch.MARGIN);
    // Communities that a greatest size keeps apart are those of a higher resolution.
    double shown = search.limits().hasMaxSize() ? MergingPoints.of(network, parts).resolution() : 0;
    return new Level(parts, Math.max(resolution, shown), seedLevel);
  }
}
