package bands.neo4j.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.memory.MemoryTracker;

/**
 * Counts a call's arrays against Neo4j's limits on transaction memory. A call reserves bytes before
 * it allocates them, and is refused with a clear error if they do not fit. Only one thread may use
 * it at a time.
 *
 * <p>It is the one user of a tracker that Neo4j has not marked as public. The tracker comes from
 * the call's context. Injecting Neo4j's ProcedureMemory would give the same one, but a field of
 * that type keeps an older server from starting.
 */
public final class MemoryBudget implements AutoCloseable {
  // This finds the limit, the memory in use and the name of the setting in Neo4j's own error.
  private static final Pattern LIMIT =
      Pattern.compile("limit (\\S+ \\S+?)\\. Currently using (\\S+ \\S+?)\\. (\\S+)");
  // One release returns only a quarter of the unused memory to Neo4j's pool. After 24 releases, a
  // thousandth of it is left.
  private static final int RELEASES = 24;

  private static final AtomicLong RESERVED_BY_ALL = new AtomicLong();

  private final MemoryTracker tracker;
  private long reserved;
  private String lastRefusal = "";

  MemoryBudget(ProcedureCallContext context) {
    try {
      tracker = context.memoryTracker().getScopedMemoryTracker();
    } catch (NoSuchMethodError olderServer) {
      throw new IllegalStateException(
          "bands needs Neo4j 5.26 or later. This server cannot count a procedure's memory against"
              + " its limits. Upgrade Neo4j.");
    }
  }

  /** Reserves the bytes if they fit, and tells whether they did. */
  public boolean tryReserve(long bytes) {
    // An administrator can switch Neo4j's limits off, so the calls also keep to 80% of the heap.
    long heapLimit = Runtime.getRuntime().maxMemory() / 10 * 8;
    try {
      tracker.allocateHeap(bytes);
    } catch (MemoryLimitExceededException refusal) {
      Matcher limit = LIMIT.matcher(String.valueOf(refusal.getMessage()));
      lastRefusal =
          limit.find()
              ? limit.group(1)
                  + " is allowed, and "
                  + limit.group(2)
                  + " of that is in use. Raise "
                  + limit.group(3)
              : refusal.getMessage() + ". Raise that limit";
      return false;
    }
    reserved += bytes;
    if (RESERVED_BY_ALL.addAndGet(bytes) > heapLimit && bytes > 0) {
      release(bytes);
      lastRefusal =
          Messages.bytes(heapLimit)
              + " of the heap is allowed for all calls together. Raise server.memory.heap.max_size";
      return false;
    }
    return true;
  }

  /**
   * Reserves the bytes, or refuses the call. The error is the plugin's own, because Neo4j's counts
   * as transient, and a driver would retry the call in vain.
   *
   * @param otherRemedy what to do instead of raising the limit, as the end of a sentence
   */
  void reserve(long bytes, String otherRemedy) {
    if (!tryReserve(bytes)) {
      throw refusal(bytes, otherRemedy);
    }
  }

  /** The error for bytes that {@link #tryReserve} has just refused. It names the limit to raise. */
  public IllegalStateException refusal(long bytes, String otherRemedy) {
    long needed = reserved + bytes;
    return new IllegalStateException(
        String.format(
            "This call needs %s of memory (%s bytes). %s, or %s. Nothing was changed.",
            Messages.bytes(needed), needed, lastRefusal, otherRemedy));
  }

  public void release(long bytes) {
    reserved -= bytes;
    RESERVED_BY_ALL.addAndGet(-bytes);
    for (int i = 0; i < RELEASES; i++) {
      tracker.releaseHeap(i == 0 ? bytes : 0);
    }
  }

  /** Whether this many more bytes would fit at this moment. Nothing stays reserved. */
  public boolean fits(long bytes) {
    boolean fits = tryReserve(bytes);
    release(fits ? bytes : 0);
    return fits;
  }

  /** Whether a failure, or one of its causes, is Neo4j's error for a lack of transaction memory. */
  public static boolean isShortage(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof MemoryLimitExceededException || isShortage(failure.getCause()));
  }

  public long reserved() {
    return reserved;
  }

  /** Frees all that was reserved since {@link #reserved} gave this figure. */
  public void releaseDownTo(long earlierReserved) {
    release(reserved - earlierReserved);
  }

  @Override
  public void close() {
    release(reserved);
    tracker.close();
  }
}
