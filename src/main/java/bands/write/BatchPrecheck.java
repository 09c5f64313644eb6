package bands.write;

import bands.call.Ids;
import bands.call.Messages;
import bands.read.Selection;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Transaction;

/** Finds out, before any work, whether batches could see and lock all that they are to write. */
final class BatchPrecheck {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Selection selection;
  private final long[] relationships;
  // Counts the nodes and then the relationships.
  private int next;

  private BatchPrecheck(Selection selection) {
    this.selection = selection;
    this.relationships = selection.relationshipIds();
  }

  /** Refuses if they could not, as when the calling transaction has changed the selection. */
  static void requireReachable(Selection selection) {
    BatchPrecheck probe = new BatchPrecheck(selection);
    try (OwnTransactions transactions = new OwnTransactions(selection.call(), PATIENCE)) {
      transactions.run(false, transaction -> probe.lockEach(transaction, transactions));
    } catch (OwnTransactions.Stuck locked) {
      throw probe.refusal("is locked, by the calling transaction or by another");
    }
  }

  private int lockEach(Transaction transaction, OwnTransactions transactions) {
    for (; next < selection.nodes().size() + relationships.length; next++) {
      transactions.step();
      Entity entity = nextIn(transaction);
      if (entity != null) {
        transaction.acquireWriteLock(entity).release();
      } else if (nextIn(selection.call().transaction()) != null) {
        throw refusal("was created by the calling transaction");
      }
    }
    return next;
  }

  private @Nullable Entity nextIn(Transaction transaction) {
    int nodes = selection.nodes().size();
    return next < nodes
        ? Ids.node(transaction, selection.nodes().id(next))
        : Ids.relationship(transaction, relationships[next - nodes]);
  }

  private IllegalStateException refusal(String problem) {
    return new IllegalStateException(
        "Cannot write in batches: "
            + Messages.describe(nextIn(selection.call().transaction()))
            + " "
            + problem
            + ". Commit those changes first and make the call in a query of its own, or set"
            + " batchSize: 0. Nothing was changed.");
  }
}
