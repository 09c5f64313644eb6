package bands.neo4j.projection;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** A uniform sample of a stream of ids, the same for the same stream. */
final class IdSample {
  private static final int SIZE = 512;

  private final long[] ids = new long[SIZE];

  /** Offers the id that has so many before it. */
  void offer(long id, long before) {
    long slot = before < SIZE ? before : (HashCommon.murmurHash3(before) >>> 1) % (before + 1);
    if (slot < SIZE) {
      ids[(int) slot] = id;
    }
  }

  /** The sample, after so many were offered. */
  long[] ids(long offered) {
    return Arrays.copyOf(ids, (int) Math.min(SIZE, offered));
  }
}
