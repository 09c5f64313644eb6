package bands.community.search;

import bands.graph.Partition;

/**
 * What a level must keep to.
 *
 * @param count the exact number of communities, or {@link #ANY_COUNT}
 */
public record LevelLimits(int count, int minSize, int maxSize) {
  public static final int ANY_COUNT = 0;
  public static final int ANY_SIZE = Integer.MAX_VALUE;
  public static final LevelLimits NONE = new LevelLimits(ANY_COUNT, 1, ANY_SIZE);

  public boolean hasCount() {
    return count != ANY_COUNT;
  }

  public boolean hasMaxSize() {
    return maxSize != ANY_SIZE;
  }

  /** Whether the count holds. */
  boolean allowsCount(Partition parts) {
    return !hasCount() || parts.count() == count;
  }
}
