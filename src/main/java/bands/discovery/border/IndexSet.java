package bands.discovery.border;

/**
 * A set of integers from 0 up to a capacity, which finds the largest member below a value in a few
 * steps. It is a bit set with two levels of summaries above it, so that a search skips long empty
 * ranges.
 */
final class IndexSet {
  /** Has a bit for each integer. */
  private final long[] low;

  /** Has a bit for each word of {@link #low}, which is set if that word is not 0. */
  private final long[] middle;

  /** Has a bit for each word of {@link #middle}, which is set if that word is not 0. */
  private final long[] top;

  IndexSet(int capacity) {
    low = new long[(capacity >> 6) + 1];
    middle = new long[(capacity >> 12) + 1];
    top = new long[(capacity >> 18) + 1];
  }

  boolean contains(int value) {
    return (low[value >> 6] & (1L << value)) != 0;
  }

  void add(int value) {
    low[value >> 6] |= 1L << value;
    middle[value >> 12] |= 1L << (value >> 6);
    top[value >> 18] |= 1L << (value >> 12);
  }

  void remove(int value) {
    low[value >> 6] &= ~(1L << value);
    middle[value >> 12] &= ~(oneIfZero(low[value >> 6]) << (value >> 6));
    top[value >> 18] &= ~(oneIfZero(middle[value >> 12]) << (value >> 12));
  }

  /** Returns the largest member below the value, or -1 if there is none. */
  int below(int value) {
    int word = value >> 6;
    long bits = bitsBelow(low, value);
    if (bits != 0) {
      return highest(word, bits);
    }
    int group = word >> 6;
    bits = bitsBelow(middle, word);
    if (bits == 0) {
      int section = group >> 6;
      bits = bitsBelow(top, group);
      while (bits == 0) {
        if (--section < 0) {
          return -1;
        }
        bits = top[section];
      }
      group = highest(section, bits);
      bits = middle[group];
    }
    word = highest(group, bits);
    return highest(word, low[word]);
  }

  private static long bitsBelow(long[] level, int bit) {
    return level[bit >> 6] & ((1L << bit) - 1);
  }

  private static int highest(int word, long bits) {
    return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }

  /** Computes {@code word == 0 ? 1 : 0} without a branch. */
  private static long oneIfZero(long word) {
    return Long.numberOfLeadingZeros(word) >> 6;
  }
}
