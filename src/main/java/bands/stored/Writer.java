package bands.stored;

import bands.call.Call;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;

/** The last transaction of this server that has changed a run. */
public final class Writer {
  private static final int REMEMBERED = 16_384;
  private static final long BATCH = -1;
  private static final AtomicLong TICKS = new AtomicLong();
  private static final Map<Key, Writer> LAST = new LinkedHashMap<>();

  record Key(String database, String property, Run run) {
    static Key of(GraphDatabaseService database, ResultProperties names, Run run) {
      return new Key(database.databaseName(), names.band(), run.asWhole());
    }
  }

  /** The id of a calling transaction's earlier writes. A batch has none of those ids. */
  final long id;

  /** A node whose lock it holds until its commit is over. */
  final long lockedNode;

  private final long began = tick();
  // Soft, since nobody may ever come to notice that the transaction has ended.
  private final SoftReference<Fingerprints> fingerprints;
  // Null once it is known to have ended.
  private volatile @Nullable Transaction transaction;
  // The tick at which that became known.
  private volatile long ended = Long.MAX_VALUE;

  private Writer(long id, long lockedNode, Transaction transaction, Fingerprints fingerprints) {
    this.id = id;
    this.lockedNode = lockedNode;
    this.transaction = transaction;
    this.fingerprints = new SoftReference<>(fingerprints);
  }

  /**
   * Announces, before its commit, that a transaction changes a run.
   *
   * @return where it must note each node that it moves into or out of the run
   */
  public static Fingerprints announce(
      Call call, ResultProperties names, Run run, long lockedNode, Transaction transaction) {
    long id = transaction.equals(call.transaction()) ? call.earlierWrites().id() : BATCH;
    Key key = Key.of(call.database(), names, run);
    Fingerprints fresh = new Fingerprints(key.run, names);
    synchronized (LAST) {
      Writer last = LAST.get(key);
      // Several calls of one transaction may each take a part of the run.
      if (last != null && last.id == id && id != BATCH && last.isOpen()) {
        return Objects.requireNonNullElse(last.fingerprints(), fresh);
      }
      LAST.remove(key);
      LAST.put(key, new Writer(id, lockedNode, transaction, fresh));
      if (LAST.size() > REMEMBERED) {
        LAST.remove(LAST.keySet().iterator().next());
      }
    }
    return fresh;
  }

  static @Nullable Writer of(Key key) {
    synchronized (LAST) {
      return LAST.get(key);
    }
  }

  /** A number that is higher at each call, to tell what happened first. */
  static long tick() {
    return TICKS.incrementAndGet();
  }

  boolean beganBefore(long tick) {
    return began < tick;
  }

  boolean wasKnownToHaveEnded(long tick) {
    return ended < tick;
  }

  /** Null after its end, or if the heap ran short. */
  @Nullable Fingerprints fingerprints() {
    return fingerprints.get();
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
    ended = Math.min(ended, tick());
    transaction = null;
    fingerprints.clear();
  }
}
