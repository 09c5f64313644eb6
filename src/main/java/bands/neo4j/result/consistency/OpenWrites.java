package bands.neo4j.result.consistency;

import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;

/** The transactions of this server that are changing results, and when each run last changed. */
final class OpenWrites {
  private static final int SLOTS = 4_096;
  private static final Executor IN_A_SECOND =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run);
  private static final List<OpenWrite> OPEN = new CopyOnWriteArrayList<>();
  private static final AtomicLong CLOCK = new AtomicLong();
  // When a write of a run last ended, by the run's hash. Runs that share a slot only cost a retry.
  private static final AtomicLongArray ENDED = new AtomicLongArray(SLOTS);
  private static boolean sweepIsDue;

  record Key(String database, String property) {
    static Key of(GraphDatabaseService database, ResultProperties names) {
      return new Key(database.databaseName(), names.band());
    }

    /** The slot of a run, or with null that of any run. */
    private int slot(@Nullable Run run) {
      return HashCommon.mix(31 * hashCode() + Objects.hashCode(run)) & (SLOTS - 1);
    }
  }

  private OpenWrites() {}

  /** Adds the write, or gives the one that an earlier call of its transaction has added. */
  static synchronized OpenWrite add(OpenWrite write) {
    dropEnded();
    for (OpenWrite earlier : of(write.key)) {
      if (earlier.id == write.id && write.id != OpenWrite.BATCH) {
        return earlier;
      }
    }
    OPEN.add(write);
    sweepSoon();
    return write;
  }

  /** Some may have ended unnoticed. Ask this before {@link #endedSince}. */
  static List<OpenWrite> of(Key key) {
    return OPEN.isEmpty()
        ? List.of()
        : OPEN.stream().filter(write -> write.key.equals(key)).toList();
  }

  /** The time at which a reading begins. */
  static long now() {
    dropEnded();
    return CLOCK.get();
  }

  /** Whether a write of the run, or with null of any run, may have ended since that time. */
  static boolean endedSince(long time, Key key, @Nullable Run run) {
    return ENDED.get(key.slot(run)) > time;
  }

  private static void dropEnded() {
    for (OpenWrite write : OPEN) {
      if (!write.isOpen()) {
        drop(write);
      }
    }
  }

  static synchronized void drop(OpenWrite write) {
    if (OPEN.contains(write)) {
      long time = CLOCK.incrementAndGet();
      write.runs().forEach(run -> ENDED.set(write.key.slot(run), time));
      ENDED.set(write.key.slot(null), time);
      OPEN.remove(write);
    }
  }

  private static void sweepSoon() {
    if (!sweepIsDue && !OPEN.isEmpty()) {
      sweepIsDue = true;
      IN_A_SECOND.execute(OpenWrites::sweep);
    }
  }

  /** Neo4j tells a procedure nothing of a commit, and only its end frees the notes' memory. */
  private static synchronized void sweep() {
    sweepIsDue = false;
    dropEnded();
    sweepSoon();
  }
}
