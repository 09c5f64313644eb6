package bands.neo4j.runtime;

import java.util.concurrent.atomic.AtomicLong;

/**
 * What the plugin's calls have written so far in the calling transaction. A later call needs this
 * to leave memory for their commit, and to tell their changes from those of other transactions.
 *
 * @param id tells this transaction from all others that have called a write procedure; 0 if it has
 *     called none
 * @param commitBytes the memory that the commit will take, beyond what Neo4j counts so far
 */
public record EarlierWrites(long id, long commitBytes) {
  static final EarlierWrites NONE = new EarlierWrites(0, 0);
  private static final AtomicLong LAST_ID = new AtomicLong();

  public boolean exist() {
    return id != 0;
  }

  /** These writes and one more, whose commit takes the given bytes. */
  EarlierWrites plus(long bytes) {
    return new EarlierWrites(exist() ? id : LAST_ID.incrementAndGet(), commitBytes + bytes);
  }
}
