package bands.neo4j.projection;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A uniform sample of a stream of ids, by reservoir sampling. The same stream always gives the same
 * sample.
 */
final class IdSample {
  // So many entities give a mean within a few percent, and are read in about a millisecond.
  private static final int SIZE = 512;

  private final long[] ids = new long[SIZE];
  private long offered;

  void offer(long id) {
    long slot = offered < SIZE ? offered : (HashCommon.murmurHash3(offered) >>> 1) % (offered + 1);
    if (slot < SIZE) {
      ids[(int) slot] = id;
    }
    offered++;
  }

  LongStream ids() {
    return Arrays.stream(ids, 0, (int) Math.min(SIZE, offered));
  }
}
