package bands.community;

import bands.community.search.LevelLimits;
import java.util.OptionalInt;

/**
 * The options of a hierarchy. They shape its chosen level, and the other levels follow from that.
 *
 * @param resolution a higher one gives smaller communities. It is ignored if there is a count.
 * @param count the exact number of communities, if one is wanted
 * @param minSize the least size: a smaller community joins a neighbour, and a smaller component is
 *     left out
 * @param maxSize the greatest size, which holds even if that leaves a community below the least
 *     size
 * @param minShare the share of a node's strength that another community must get to be listed among
 *     the node's other communities
 * @param firstNewId no new community gets a lower id
 */
public record HierarchyOptions(
    double resolution,
    OptionalInt count,
    int minSize,
    OptionalInt maxSize,
    double minShare,
    long firstNewId) {
  /** These ask for plain modularity, without limits on the count or the sizes. */
  public static final HierarchyOptions DEFAULTS =
      new HierarchyOptions(1, OptionalInt.empty(), 1, OptionalInt.empty(), 0.3, 0);

  public HierarchyOptions {
    if (count.orElse(1) < 1 || minSize < 1 || maxSize.orElse(1) < 1) {
      throw new IllegalArgumentException("The count and the sizes of communities start at 1.");
    }
  }

  public HierarchyOptions withResolution(double value) {
    return new HierarchyOptions(value, count, minSize, maxSize, minShare, firstNewId);
  }

  public HierarchyOptions withCount(int value) {
    return new HierarchyOptions(
        resolution, OptionalInt.of(value), minSize, maxSize, minShare, firstNewId);
  }

  public HierarchyOptions withMinSize(int value) {
    return new HierarchyOptions(resolution, count, value, maxSize, minShare, firstNewId);
  }

  public HierarchyOptions withMaxSize(int value) {
    return new HierarchyOptions(
        resolution, count, minSize, OptionalInt.of(value), minShare, firstNewId);
  }

  public HierarchyOptions withFirstNewId(long value) {
    return new HierarchyOptions(resolution, count, minSize, maxSize, minShare, value);
  }

  LevelLimits limits() {
    return new LevelLimits(
        count.orElse(LevelLimits.ANY_COUNT), minSize, maxSize.orElse(LevelLimits.ANY_SIZE));
  }
}
