package bands.neo4j.projection;

import bands.neo4j.runtime.Call;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects ids in an array that is counted against the call's memory. When memory runs out it drops
 * the ids and goes on counting, so that the refusal can say how much the whole call would need.
 */
final class IdList {
  // Sorting this many ids takes about a tenth of a second, which a cancellation can wait for.
  private static final int SORTED_AT_ONCE = 1 << 20;

  private final Call call;
  private IdSample sample = new IdSample();
  private final String kind;
  private final long limit;
  private long[] ids = new long[0];
  private long count;
  private boolean storing;

  /**
   * Starts an empty list.
   *
   * @param kind what the ids stand for, as an error names it
   * @param storing false to only count the ids
   */
  IdList(Call call, String kind, long limit, boolean storing) {
    this.call = call;
    this.kind = kind;
    this.limit = limit;
    this.storing = storing;
  }

  void add(long id) {
    call.check((int) count);
    if (count == limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The selection has more than %,d %s, which is the limit. Select fewer.",
              limit,
              kind));
    }
    sample.offer(id);
    if (storing && count == ids.length) {
      resize((int) Math.min(limit, count + count / 2 + 256));
    }
    if (storing) {
      ids[(int) count] = id;
    }
    count++;
  }

  private void resize(int length) {
    long before = (long) Long.BYTES * ids.length;
    storing = call.memory().tryReserve((long) Long.BYTES * length);
    ids = storing ? Arrays.copyOf(ids, length) : new long[0];
    call.memory().release(before);
  }

  void clear() {
    sample = new IdSample();
    count = 0;
  }

  /** A random sample of the ids, which exists even if they are not stored. */
  LongStream sample() {
    return sample.ids();
  }

  long count() {
    return count;
  }

  /** The values as they were added, with spare room after them; null if they were not stored. */
  long @Nullable [] elements() {
    return storing ? ids : null;
  }

  /** Gives the memory back, and only counts from here on. */
  void drop() {
    call.memory().release((long) Long.BYTES * ids.length);
    ids = new long[0];
    storing = false;
  }

  /** The ids in order and without repeats, or null if they were not stored. They stay reserved. */
  long @Nullable [] toSortedSet() {
    if (!storing) {
      return null;
    }
    sort(0, (int) count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || ids[i] != ids[i - 1]) {
        ids[distinct++] = ids[i];
      }
    }
    count = distinct;
    resize(distinct);
    return storing ? ids : null;
  }

  /**
   * Sorts a range. A library's sort cannot be cancelled, so a long range is first split at the
   * middle of its values.
   */
  private void sort(int from, int to) {
    call.check();
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    boolean sorted = true;
    for (int i = from; i < to; i++) {
      sorted &= ids[i] >= highest;
      lowest = Math.min(lowest, ids[i]);
      highest = Math.max(highest, ids[i]);
    }
    if (!sorted && to - from <= SORTED_AT_ONCE) {
      Arrays.sort(ids, from, to);
    } else if (!sorted) {
      long middle = (lowest + highest) >>> 1;
      int split = from;
      for (int i = from; i < to; i++) {
        if (ids[i] <= middle) {
          LongArrays.swap(ids, i, split++);
        }
      }
      sort(from, split);
      sort(split, to);
    }
  }
}
