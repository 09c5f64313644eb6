package bands.stored;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.Transaction;

/** A transaction that changes a run, as readers on other threads see it. */
final class Writer {
  /** The {@link #id} of a transaction that the plugin has opened itself. */
  static final long BATCH = -1;

  /** For a calling transaction, the id of its earlier writes. */
  final long id;

  /** A node whose lock it holds until its commit is over. */
  final long lockedNode;

  private final long began = Writers.tick();
  // Both are null once it is known to have ended.
  private volatile @Nullable Transaction transaction;
  private volatile @Nullable Fingerprints fingerprints;
  // The tick at which that became known.
  private volatile long ended = Long.MAX_VALUE;

  Writer(long id, long lockedNode, Transaction transaction, Fingerprints fingerprints) {
    this.id = id;
    this.lockedNode = lockedNode;
    this.transaction = transaction;
    this.fingerprints = fingerprints;
  }

  boolean beganBefore(long tick) {
    return began < tick;
  }

  boolean wasKnownToHaveEnded(long tick) {
    return ended < tick;
  }

  /** Null unless it is open. */
  @Nullable Fingerprints fingerprints() {
    return isOpen() ? fingerprints : null;
  }

  /** Transaction has no such method, but schema() throws once the commit is over. */
  boolean isOpen() {
    Transaction open = transaction;
    try {
      return open != null && open.schema() != null;
    } catch (NotInTransactionException closed) {
      end();
      return false;
    } catch (RuntimeException terminatedOrJustClosing) {
      // It may be in its commit all the same, so its lock must decide.
      return true;
    }
  }

  synchronized void end() {
    ended = Math.min(ended, Writers.tick());
    transaction = null;
    fingerprints = null;
  }
}
