package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;

/**
 * Lets a reader wait for a commit that it may have seen half of.
 *
 * <p>Neo4j makes a commit visible property by property, and readers take no locks. So a writer
 * announces each run that it changes, with its transaction and a node that it has locked. A reader
 * whose answer does not add up reads again. If that transaction is still open, the reader first
 * takes the node's lock, which outlasts the commit. A reader whose answer adds up never waits.
 */
public final class Commits {
  private static final int REMEMBERED = 16_384;
  private static final int READINGS = 5;

  private record Key(String database, String property, Run run) {}

  /** The transaction that has changed a run. */
  private static final class Writer {
    private final long id;
    private final long lockedNode;
    // Null once it is known to have ended.
    private volatile @Nullable Transaction transaction;
    // The tick at which that became known.
    private volatile long ended = Long.MAX_VALUE;

    Writer(long id, long lockedNode, Transaction transaction) {
      this.id = id;
      this.lockedNode = lockedNode;
      this.transaction = transaction;
    }

    /** Transaction has no such method, but schema() throws once the commit is over. */
    boolean isOpen() {
      Transaction open = transaction;
      try {
        return open != null && open.schema() != null;
      } catch (NotInTransactionException closed) {
        end();
        return false;
      } catch (TransactionTerminatedException stopping) {
        // It may be in its commit all the same, so its lock must decide.
        return true;
      }
    }

    synchronized void end() {
      ended = Math.min(ended, TICKS.incrementAndGet());
      transaction = null;
    }
  }

  private static final AtomicLong TICKS = new AtomicLong();
  private static final Map<Key, Writer> WRITERS = new LinkedHashMap<>();

  private final Call call;
  private final ResultProperties names;
  private final long started = TICKS.incrementAndGet();
  private boolean stale;

  private Commits(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
  }

  /** Announces, before its commit, that a transaction changes a run. */
  public static void announce(
      Call call, ResultProperties names, Run run, long lockedNode, Transaction transaction) {
    boolean inCaller = transaction.equals(call.transaction());
    Key key = key(call, names, run);
    synchronized (WRITERS) {
      WRITERS.remove(key);
      WRITERS.put(
          key, new Writer(inCaller ? call.earlierWrites().id() : -1, lockedNode, transaction));
      if (WRITERS.size() > REMEMBERED) {
        WRITERS.remove(WRITERS.keySet().iterator().next());
      }
    }
  }

  private static Key key(Call call, ResultProperties names, Run run) {
    return new Key(call.database().databaseName(), names.band(), run.asWhole());
  }

  /** Reads until no commit can have been half visible. The reading calls {@link #doubt}. */
  static <T> T readWhole(
      Call call, ResultProperties names, Function<Commits, Supplier<T>> reading) {
    for (int attempt = 0; attempt < READINGS; attempt++) {
      long reserved = call.memory().reserved();
      Commits commits = new Commits(call, names);
      Supplier<T> answer = reading.apply(commits);
      if (!commits.stale) {
        return answer.get();
      }
      call.memory().release(call.memory().reserved() - reserved);
    }
    throw new IllegalStateException(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " kept changing while it was being read. Run the call again.");
  }

  /** Has the reading repeated. */
  void readAgain() {
    stale = true;
  }

  /** The run's last writer, unless that is the caller itself. */
  private @Nullable Writer otherWriter(Run run) {
    synchronized (WRITERS) {
      Writer writer = WRITERS.get(key(call, names, run));
      return writer == null || writer.id == call.earlierWrites().id() ? null : writer;
    }
  }

  /** Whether a commit of the run may become visible at any moment. */
  boolean isBeingWritten(Run run) {
    Writer writer = otherWriter(run);
    return writer != null && writer.isOpen();
  }

  /** For a reading that lacks part of the run. Has it repeated if a commit may be the cause. */
  void doubt(Run run) {
    Writer writer = otherWriter(run);
    if (writer == null || writer.ended < started) {
      return;
    }
    stale = true;
    Node node = writer.isOpen() ? Ids.node(call.transaction(), writer.lockedNode) : null;
    try {
      if (node != null) {
        call.progress("waiting for a write", 0);
        call.transaction().acquireReadLock(node).release();
      }
    } catch (NotFoundException deleted) {
      // Whoever deleted the node had its lock after the writer.
    }
    writer.end();
  }
}
