package bands.community;

import bands.community.search.LevelLimits;
import java.util.OptionalInt;

/**
 * What shapes the chosen level.
 *
 * @param resolution higher gives smaller communities; a count takes its place
 * @param minSize a smaller community joins a neighbour, and a smaller component is left out
 * @param maxSize never exceeded, even if that leaves a community below minSize
 * @param minShare the share of a node's weight that ties it to another community
 */
public record HierarchyOptions(
    double resolution, OptionalInt count, int minSize, OptionalInt maxSize, double minShare) {
  public static final HierarchyOptions DEFAULTS =
      new HierarchyOptions(1, OptionalInt.empty(), 1, OptionalInt.empty(), 0.3);

  public HierarchyOptions {
    if (count.orElse(1) < 1 || minSize < 1 || maxSize.orElse(1) < 1) {
      throw new IllegalArgumentException("The count and the sizes of communities start at 1.");
    }
  }

  public HierarchyOptions withResolution(double value) {
    return new HierarchyOptions(value, count, minSize, maxSize, minShare);
  }

  public HierarchyOptions withCount(int value) {
    return new HierarchyOptions(resolution, OptionalInt.of(value), minSize, maxSize, minShare);
  }

  public HierarchyOptions withMinSize(int value) {
    return new HierarchyOptions(resolution, count, value, maxSize, minShare);
  }

  public HierarchyOptions withMaxSize(int value) {
    return new HierarchyOptions(resolution, count, minSize, OptionalInt.of(value), minShare);
  }

  LevelLimits limits() {
    return new LevelLimits(
        count.orElse(LevelLimits.ANY_COUNT), minSize, maxSize.orElse(LevelLimits.ANY_SIZE));
  }
}
