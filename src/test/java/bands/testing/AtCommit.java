package bands.testing;

import bands.tools.support.Embedded;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;

/**
 * Runs an action just after one of the next commits that change a result, on the committing thread.
 */
public final class AtCommit extends TransactionEventListenerAdapter<Object>
    implements AutoCloseable {
  private final DatabaseManagementService service;
  private final AtomicInteger left;
  private final Runnable action;
  private volatile boolean failing;

  /** The first commit has the number 1. */
  public AtCommit(Embedded db, int number, Runnable action) {
    service = db.neo4j().databaseManagementService();
    left = new AtomicInteger(number);
    this.action = action;
    service.registerTransactionEventListener("neo4j", this);
  }

  /** Lets so many commits pass, and makes all later ones fail. */
  public static AtCommit failAfter(Embedded db, int commits) {
    AtCommit listener = new AtCommit(db, commits, () -> {});
    listener.failing = true;
    return listener;
  }

  public boolean wasReached() {
    return left.get() <= 0;
  }

  @Override
  public Object beforeCommit(
      TransactionData data, Transaction transaction, GraphDatabaseService database) {
    if (failing && wasReached()) {
      throw new IllegalStateException("The test ends the write here.");
    }
    return null;
  }

  @Override
  public void afterCommit(TransactionData data, Object state, GraphDatabaseService database) {
    if (left.decrementAndGet() == 0) {
      action.run();
    }
  }

  @Override
  public void close() {
    service.unregisterTransactionEventListener("neo4j", this);
  }
}
