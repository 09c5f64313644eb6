package bands.community;

import bands.graph.Partition;

/**
 * What a level must keep to.
 *
 * @param count the exact number of communities, or {@link #ANY_COUNT}
 */
record Limits(int count, int minSize, int maxSize) {
  static final int ANY_COUNT = 0;
  static final int ANY_SIZE = Integer.MAX_VALUE;
  static final Limits NONE = new Limits(ANY_COUNT, 1, ANY_SIZE);

  boolean hasCount() {
    return count != ANY_COUNT;
  }

  boolean hasMaxSize() {
    return maxSize != ANY_SIZE;
  }

  /** Whether the count holds. */
  boolean allowsCount(Partition parts) {
    return !hasCount() || parts.count() == count;
  }
}
