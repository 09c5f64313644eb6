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

/**
 * The transactions of this server that are changing results, and a record of when each run last
 * changed. A read compares that record with the time at which it began. Time here is a counter that
 * rises whenever a write ends.
 */
final class OpenWrites {
  // A fixed number of slots keeps the record small, however many runs there have been.
  private static final int SLOTS = 4_096;
  private static final Executor IN_A_SECOND =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run);
  private static final List<OpenWrite> OPEN = new CopyOnWriteArrayList<>();
  private static final AtomicLong CLOCK = new AtomicLong();
  // This holds the time at which a write of each run last ended, in a slot chosen by the run's
  // hash. If two runs share a slot, that only costs a needless retry.
  private static final AtomicLongArray ENDED = new AtomicLongArray(SLOTS);
  private static boolean sweepIsDue;

  /** What a write changes: the results under one {@code writeProperty} in one database. */
  record Target(String database, String property) {
    static Target of(GraphDatabaseService database, ResultProperties names) {
      return new Target(database.databaseName(), names.band());
    }

    /** Gives the slot of a run. Null gives the slot that every write of this target updates. */
    private int slot(@Nullable Run run) {
      return HashCommon.mix(31 * hashCode() + Objects.hashCode(run)) & (SLOTS - 1);
    }
  }

  private OpenWrites() {}

  /** Adds the write, or gives the one that an earlier call of its transaction has added. */
  static synchronized OpenWrite add(OpenWrite write) {
    dropEnded();
    for (OpenWrite earlier : of(write.target)) {
      if (earlier.id == write.id && write.id != OpenWrite.BATCH) {
        return earlier;
      }
    }
    OPEN.add(write);
    sweepSoon();
    return write;
  }

  /**
   * The writes that were open when last seen. Ask this before {@link #endedSince}, or a write that
   * ends between the two would be missed by both.
   */
  static List<OpenWrite> of(Target target) {
    return OPEN.isEmpty()
        ? List.of()
        : OPEN.stream().filter(write -> write.target.equals(target)).toList();
  }

  /** The time, for a read that begins now. */
  static long now() {
    dropEnded();
    return CLOCK.get();
  }

  /** Whether a write of the run, or with null of any run, may have ended since that time. */
  static boolean endedSince(long time, Target target, @Nullable Run run) {
    return ENDED.get(target.slot(run)) > time;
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
      write.runs().forEach(run -> ENDED.set(write.target.slot(run), time));
      ENDED.set(write.target.slot(null), time);
      OPEN.remove(write);
    }
  }

  private static void sweepSoon() {
    if (!sweepIsDue && !OPEN.isEmpty()) {
      sweepIsDue = true;
      IN_A_SECOND.execute(OpenWrites::sweep);
    }
  }

  /**
   * Drops the writes that have ended, which frees their notes. This runs on a timer, because Neo4j
   * does not tell a procedure when its transaction ends.
   */
  private static synchronized void sweep() {
    sweepIsDue = false;
    dropEnded();
    sweepSoon();
  }
}
