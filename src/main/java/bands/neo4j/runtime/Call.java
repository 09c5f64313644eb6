package bands.neo4j.runtime;

import bands.graph.Monitor;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/**
 * One running call of a procedure: its transaction, its memory, its progress and its cancellation.
 * The engine, which knows nothing of Neo4j, sees it as a {@link Monitor}. Closing it frees the
 * memory.
 */
public final class Call implements Monitor, AutoCloseable {
  /** The usual second remedy in an error about memory, after raising the limit. */
  public static final String SELECT_LESS = "select fewer nodes and relationships";

  /**
   * The timeout of the plugin's own transactions, which is as good as none. They end with the call,
   * so only the caller's timeout counts, and not the server's default.
   */
  static final Duration OWN_TIMEOUT = Duration.ofDays(365);

  // Ordinary calls end before their first line in the log, and long ones show that they are alive.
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
  private final StatusLine statusLine;
  private final long started = System.nanoTime();
  private long lastLogged = started;

  private String memoryRemedy = SELECT_LESS;
  private String phase = "";
  private int percent;
  private boolean closed;

  public Call(String name, Services services) {
    this.name = name;
    this.services = services;
    memory = new MemoryBudget(services.context());
    statusLine = new StatusLine(services.status());
  }

  StatusLine statusLine() {
    return statusLine;
  }

  public EarlierWrites earlierWrites() {
    return statusLine.earlierWrites();
  }

  /** Gives the calling transaction an id among those that write, unless it has one. */
  public void beginWrite() {
    statusLine.beginWrite();
  }

  /**
   * Tells the transaction's later calls that this one has written, and how much more memory the
   * commit will take for it.
   */
  public void finishWrite(long commitBytes) {
    statusLine.finishWrite(commitBytes);
  }

  /** The node with this id in the calling transaction, or null if it is deleted. */
  public @Nullable Node node(long id) {
    return Ids.node(transaction(), id);
  }

  public String name() {
    return name;
  }

  /** Whether the query takes this column, so that a costly one can be left empty otherwise. */
  public boolean yields(String column) {
    ProcedureCallContext context = services.context();
    return !context.isCalledFromCypher() || context.outputFields().anyMatch(column::equals);
  }

  public Transaction transaction() {
    return services.transaction();
  }

  public GraphDatabaseService database() {
    return services.database();
  }

  /** Opens a transaction beside the caller's, as the same user. It sees only what is committed. */
  public Transaction beginOwnTransaction() {
    return database().beginTx(OWN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
  }

  public MemoryBudget memory() {
    return memory;
  }

  /** Writes a warning to the server's log. */
  public void warn(String message) {
    services.log().warn("%s: %s", name, message);
  }

  @Override
  public void check() {
    services.guard().check();
  }

  /**
   * Shows the phase on the status line. Parallel tasks report the same phase in any order, so a
   * lower percentage than the last is not shown.
   */
  @Override
  public synchronized void progress(String newPhase, double done) {
    int newPercent = (int) (100 * Math.min(1, done));
    if (!newPhase.equals(phase) || newPercent > percent) {
      phase = newPhase;
      percent = newPercent;
      statusLine.show(name + ": " + phase + " " + percent + "%");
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
    memory.reserve(bytes, memoryRemedy);
  }

  /** Sets what an error about memory advises beside raising the limit, as the end of a sentence. */
  public void adviseOnMemory(String remedy) {
    memoryRemedy = remedy;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      memory.close();
      statusLine.restore();
    }
  }
}
