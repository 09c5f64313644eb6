package bands.neo4j.runtime;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.WriteOperationsNotAllowedException;

/**
 * Answers three questions for which Neo4j has no API, each by trying something and watching what
 * happens.
 */
public final class Probes {
  /** How far a transaction has come. */
  public enum TransactionState {
    OPEN,
    /** It was terminated or is closing, but it may be in the middle of its commit all the same. */
    ENDING,
    CLOSED
  }

  private Probes() {}

  /**
   * Whether the calling transaction may hold locks. Ask before the call reads anything, because a
   * read takes locks too.
   *
   * <p>This puts a unique text on the transaction's status line, and looks up the count of locks
   * under that text in {@code SHOW TRANSACTIONS}. That query is slow when there are many locks, so
   * it is skipped if an earlier call has written. Whenever the count is not known, the answer is
   * true.
   */
  public static boolean callerMayHoldLocks(Call call) {
    if (call.earlierWrites().exist()) {
      return true;
    }
    String marker = call.name() + ": starting " + UUID.randomUUID();
    call.statusLine().show(marker);
    try {
      return call.database()
          .executeTransactionally(
              "SHOW TRANSACTIONS YIELD statusDetails, activeLockCount WHERE statusDetails = $marker"
                  + " RETURN activeLockCount",
              Map.of("marker", marker),
              rows ->
                  !rows.hasNext() || !Long.valueOf(0).equals(rows.next().get("activeLockCount")),
              Call.OWN_TIMEOUT);
    } catch (QueryExecutionException notAllowed) {
      return true;
    }
  }

  /**
   * Gives Neo4j's refusal if this server may not write to the database. Neo4j says so only at the
   * first change, which would come after a long computation.
   *
   * <p>So this asks for a label without a name. Neo4j first checks that it may write, and then
   * rejects the name. No privilege is checked before that, so nothing is tried that the user may
   * not do.
   */
  public static Optional<RuntimeException> refusalToWrite(Call call) {
    try (Transaction trial = call.beginOwnTransaction()) {
      trial.createNode(Label.label(""));
      return Optional.empty();
    } catch (WriteOperationsNotAllowedException refusal) {
      return Optional.of(refusal);
    } catch (IllegalArgumentException nameRejected) {
      return Optional.empty();
    }
  }

  /**
   * Returns the state of a transaction, which may belong to another thread. It calls {@code
   * schema()}, which changes nothing, and tells the state by whether and how that fails.
   */
  public static TransactionState stateOf(Transaction transaction) {
    try {
      transaction.schema();
      return TransactionState.OPEN;
    } catch (NotInTransactionException closed) {
      return TransactionState.CLOSED;
    } catch (RuntimeException terminatedOrClosing) {
      return TransactionState.ENDING;
    }
  }
}
