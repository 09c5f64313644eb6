package bands.neo4j.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.memory.MemoryTracker;

/**
 * Counts a call's arrays against Neo4j's transaction memory limits, on the calling thread only. It
 * is the one user of a tracker that Neo4j has not marked as public.
 *
 * <p>The tracker comes from the call's context. Injecting Neo4j's ProcedureMemory would give the
 * same one, but a field of that type keeps an older server from starting.
 */
public final class MemoryBudget implements AutoCloseable {
  private static final Pattern LIMIT =
      Pattern.compile("limit (\\S+ \\S+?)\\. Currently using (\\S+ \\S+?)\\. (\\S+)");
  // A release returns only a quarter of the unused memory to Neo4j's pool, so it is repeated.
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

  public boolean tryReserve(long bytes) {
    // An administrator can switch Neo4j's limits off; the heap remains.
    long heap = Runtime.getRuntime().maxMemory();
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
    if (RESERVED_BY_ALL.addAndGet(bytes) > heap / 10 * 8 && bytes > 0) {
      release(bytes);
      lastRefusal =
          Messages.bytes(heap / 10 * 8)
              + " of the heap is allowed for all calls together. Raise server.memory.heap.max_size";
      return false;
    }
    return true;
  }

  /**
   * Reserves, or refuses the call. The error is ours, since drivers would retry Neo4j's own.
   *
   * @param otherRemedy ends the sentence that names the setting to raise
   */
  void reserve(long bytes, String otherRemedy) {
    if (!tryReserve(bytes)) {
      throw refusal(bytes, otherRemedy);
    }
  }

  public IllegalStateException refusal(long bytes, String otherRemedy) {
    long needed = reserved + bytes;
    return new IllegalStateException(
        "This call needs "
            + Messages.bytes(needed)
            + " of memory ("
            + needed
            + " bytes). "
            + lastRefusal
            + ", or "
            + otherRemedy
            + ". Nothing was changed.");
  }

  public void release(long bytes) {
    reserved -= bytes;
    RESERVED_BY_ALL.addAndGet(-bytes);
    for (int i = 0; i < RELEASES; i++) {
      tracker.releaseHeap(i == 0 ? bytes : 0);
    }
  }

  /** Whether so many more bytes would fit at this moment. */
  public boolean fits(long bytes) {
    boolean fits = tryReserve(bytes);
    release(fits ? bytes : 0);
    return fits;
  }

  /** Whether Neo4j ended a transaction for lack of memory, which may pass. */
  public static boolean isShortage(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof MemoryLimitExceededException || isShortage(failure.getCause()));
  }

  public long reserved() {
    return reserved;
  }

  @Override
  public void close() {
    release(reserved);
    tracker.close();
  }
}
