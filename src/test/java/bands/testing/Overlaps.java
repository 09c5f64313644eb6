package bands.testing;

import bands.tools.support.Embedded;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;

/**
 * Counts how many commits of relationships are under way together, each with the locks of its
 * nodes. It holds the first one back until the expected number have joined it, or for two seconds,
 * so that the count does not depend on luck.
 */
public final class Overlaps extends TransactionEventListenerAdapter<Object>
    implements AutoCloseable {
  private static final long LONGEST_WAIT_MILLIS = 2_000;

  private final DatabaseManagementService service;
  private final int expected;
  private int together;
  private boolean released;

  public Overlaps(Embedded db, int expected) {
    this.expected = expected;
    service = db.neo4j().databaseManagementService();
    service.registerTransactionEventListener("neo4j", this);
  }

  @Override
  public synchronized Object beforeCommit(
      TransactionData data, Transaction transaction, GraphDatabaseService database)
      throws InterruptedException {
    boolean changesBands =
        data.assignedRelationshipProperties().iterator().hasNext()
            || data.removedRelationshipProperties().iterator().hasNext();
    if (changesBands && !released) {
      if (++together < expected) {
        wait(LONGEST_WAIT_MILLIS);
      }
      released = true;
      notifyAll();
    }
    return null;
  }

  public synchronized int together() {
    return together;
  }

  @Override
  public void close() {
    service.unregisterTransactionEventListener("neo4j", this);
  }
}
