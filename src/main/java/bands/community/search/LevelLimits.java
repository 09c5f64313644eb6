package bands.community.search;

import bands.graph.Partition;

/**
 * The limits on the number and the sizes of a level's communities. Sizes count original nodes.
 *
 * @param count the exact number of communities, or {@link #ANY_COUNT}
 * @param minSize the least size. A community may stay smaller if no neighbour has room for it.
 * @param maxSize the greatest size, which always holds; or {@link #ANY_SIZE}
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

  /** Tells whether the partition has the required number of parts, or no number is required. */
  boolean allowsCount(Partition parts) {
    return !hasCount() || parts.count() == count;
  }
}
