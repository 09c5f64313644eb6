package bands.neo4j.runtime;

import bands.graph.Monitor;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/** One running procedure call: its transaction, its memory, its progress and its cancellation. */
public final class Call implements Monitor, AutoCloseable {
  public static final String SELECT_LESS = "select fewer nodes and relationships";

  private static final long LOG_EVERY_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** What Neo4j injects into a procedure. */
  public record Services(
      Transaction transaction,
      GraphDatabaseService database,
      TerminationGuard guard,
      StatusDetailsAccessor status,
      ProcedureCallContext context,
      Log log) {}

  private final String name;
  private final Services services;
  private final MemoryBudget memory;
  private final String statusBefore;
  private final long started = System.nanoTime();
  private long lastLogged = started;
  private EarlierWrites writes;
  private String phase = "";
  private int percent;
  private boolean closed;

  public Call(String name, Services services) {
    this.name = name;
    this.services = services;
    memory = new MemoryBudget(services.context());
    statusBefore = status();
    writes = EarlierWrites.parse(statusBefore);
  }

  private String status() {
    return Objects.requireNonNullElse(services.status().statusDetails(), "");
  }

  public EarlierWrites earlierWrites() {
    return writes;
  }

  /**
   * Tells the transaction's later calls that this one has written, and what the commit will take.
   */
  public void addWrite(long commitBytes) {
    writes = writes.plus(commitBytes);
  }

  public String name() {
    return name;
  }

  public Transaction transaction() {
    return services.transaction();
  }

  public GraphDatabaseService database() {
    return services.database();
  }

  public MemoryBudget memory() {
    return memory;
  }

  public void warn(String message) {
    services.log().warn("%s: %s", name, message);
  }

  @Override
  public void check() {
    services.guard().check();
  }

  /** Parallel tasks report the same phase, so within a phase the percentage only rises. */
  @Override
  public synchronized void progress(String newPhase, double done) {
    int newPercent = (int) (100 * Math.min(1, done));
    if (!newPhase.equals(phase) || newPercent > percent) {
      phase = newPhase;
      percent = newPercent;
      services.status().setStatusDetails(name + ": " + phase + " " + percent + "%");
    }
    long now = System.nanoTime();
    if (now - lastLogged > LOG_EVERY_NANOS) {
      lastLogged = now;
      services
          .log()
          .info(
              "%s: %s %d%% after %d s",
              name, phase, percent, TimeUnit.NANOSECONDS.toSeconds(now - started));
    }
  }

  /** Checks for cancellation and reports progress, on every 1,024th step of a loop. */
  public void step(String stepPhase, long step, long steps) {
    if ((step & 1023) == 0) {
      check();
      progress(stepPhase, (double) step / Math.max(1, steps));
    }
  }

  @Override
  public void reserve(long bytes) {
    memory.reserve(bytes, SELECT_LESS);
  }

  /**
   * Whether the calling transaction may hold locks. Ask before reading, which takes some. A
   * transaction cannot say so itself, but it can find itself in SHOW TRANSACTIONS. That query is
   * slow with many locks, so it is skipped if an earlier call has written.
   */
  public boolean callerMayHoldLocks() {
    if (writes.exist()) {
      return true;
    }
    String marker = name + ": starting " + UUID.randomUUID();
    services.status().setStatusDetails(marker);
    try {
      return database()
          .executeTransactionally(
              "SHOW TRANSACTIONS YIELD statusDetails, activeLockCount WHERE statusDetails = $marker"
                  + " RETURN activeLockCount",
              Map.of("marker", marker),
              rows ->
                  !rows.hasNext() || !Long.valueOf(0).equals(rows.next().get("activeLockCount")));
    } catch (QueryExecutionException notAllowed) {
      return true;
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      memory.close();
      try {
        // A later clause may have written while this call's rows were being taken.
        if (!EarlierWrites.parse(status()).exist()
            || writes.commitBytes() > EarlierWrites.parse(status()).commitBytes()) {
          services.status().setStatusDetails(writes.exist() ? writes.text() : statusBefore);
        }
      } catch (TransactionTerminatedException terminated) {
        // The call's own error says more than this one would.
      }
    }
  }
}
