package bands.neo4j.result.write.lock;

import bands.neo4j.projection.Selection;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Transaction;

/**
 * Finds out, before any work, whether batches could see and lock all that they are to write. They
 * cannot if the calling transaction has created or changed a part of the selection.
 *
 * <p>It locks each entity for a moment in a transaction of its own. Where that has to wait, the
 * caller's transaction tries too. If the caller also waits, the lock is a third party's, and will
 * pass. If the caller gets it at once, time after time, the lock is the caller's own.
 */
public final class BatchPrecheck {
  // A lock counts as the caller's own if another transaction has waited SHORT_WAIT for it, and the
  // caller has then got it within AT_ONCE, so many TIMES in a row.
  private static final Duration SHORT_WAIT = Duration.ofMillis(400);
  private static final Duration AT_ONCE = Duration.ofMillis(100);
  private static final int TIMES = 3;

  private final Selection selection;
  private final long[] relationships;
  // The index of the entity to lock next. The nodes come first, and then the relationships.
  private int next;

  private BatchPrecheck(Selection selection) {
    this.selection = selection;
    this.relationships = selection.relationshipIds();
  }

  /** Refuses the call if batches could not reach the whole selection. */
  public static void requireReachable(Selection selection) {
    BatchPrecheck check = new BatchPrecheck(selection);
    try (OwnTransactions transactions = new OwnTransactions(selection.call(), SHORT_WAIT)) {
      check.lockAll(transactions);
    }
  }

  private void lockAll(OwnTransactions transactions) {
    int heldByCaller = 0;
    long waitingSince = 0;
    for (int blocked = -1; !lockRest(transactions); blocked = next) {
      if (next != blocked) {
        heldByCaller = 0;
        waitingSince = System.nanoTime();
      }
      heldByCaller = callerLocksAtOnce() ? heldByCaller + 1 : 0;
      if (heldByCaller == TIMES
          || System.nanoTime() - waitingSince > OwnTransactions.PATIENCE.toNanos()) {
        throw refusal(
            heldByCaller > 0
                ? "was changed or locked by the calling transaction"
                : "stays locked, by the calling transaction or by others");
      }
    }
  }

  /**
   * Locks each remaining entity for a moment. It returns false if it had to wait, and {@link #next}
   * is then the entity that it waited for.
   */
  private boolean lockRest(OwnTransactions transactions) {
    try {
      return transactions.run(
          false,
          transaction -> {
            for (; next < selection.nodes().size() + relationships.length; next++) {
              transactions.step();
              selection
                  .call()
                  .step(
                      "checking locks",
                      next,
                      (long) selection.nodes().size() + relationships.length);
              if (!touchNext(transaction) && nextIn(selection.call().transaction()) != null) {
                throw refusal("was created by the calling transaction");
              }
            }
            return true;
          });
    } catch (OwnTransactions.Stuck locked) {
      return false;
    }
  }

  private boolean callerLocksAtOnce() {
    return OwnTransactions.watched(
        selection.call(),
        true,
        (transaction, step) -> {
          long started = System.nanoTime();
          touchNext(transaction);
          return System.nanoTime() - started < AT_ONCE.toNanos();
        });
  }

  /**
   * Takes the next entity's lock for a moment. It returns false if the transaction sees no such
   * entity.
   */
  private boolean touchNext(Transaction transaction) {
    return Entities.ifPresent(
        nextIn(transaction), entity -> transaction.acquireWriteLock(entity).release());
  }

  private @Nullable Entity nextIn(Transaction transaction) {
    int nodes = selection.nodes().size();
    return next < nodes
        ? Ids.node(transaction, selection.nodes().id(next))
        : Ids.relationship(transaction, relationships[next - nodes]);
  }

  private IllegalStateException refusal(String problem) {
    return new IllegalStateException(
        String.format(
            "Cannot write in batches: %s %s. Commit those changes first and make the call in a"
                + " query of its own, or set batchSize: 0. Nothing was changed.",
            Messages.describe(nextIn(selection.call().transaction())), problem));
  }
}
