package bands.neo4j.result.write.lock;

import bands.neo4j.projection.Selection;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import bands.parallel.Workers;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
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
 *
 * <p>The write's threads each check a part of the selection.
 */
public final class BatchPrecheck {
  // A lock counts as the caller's own if another transaction has waited SHORT_WAIT for it, and the
  // caller has then got it within AT_ONCE, so many TIMES in a row.
  private static final Duration SHORT_WAIT = Duration.ofMillis(400);
  private static final Duration AT_ONCE = Duration.ofMillis(100);
  private static final int TIMES = 3;

  private final Selection selection;
  private final long[] relationships;
  // This holds the error of the first thread that refuses the call, and stops the others.
  private final AtomicReference<@Nullable IllegalStateException> refusal;
  // These are indexes of entities, of which the nodes come first and then the relationships. This
  // instance checks those from the first up to but not including the end.
  private final int first;
  private final int end;
  private int next;

  private BatchPrecheck(
      Selection selection,
      AtomicReference<@Nullable IllegalStateException> refusal,
      int first,
      int end) {
    this.selection = selection;
    this.refusal = refusal;
    this.first = first;
    this.end = end;
    relationships = selection.relationshipIds();
    next = first;
  }

  /** Refuses the call if batches could not reach the whole selection. */
  public static void requireReachable(Selection selection, int threads) {
    long size = (long) selection.nodes().size() + selection.relationshipIds().length;
    AtomicReference<@Nullable IllegalStateException> refusal = new AtomicReference<>();
    try (Workers workers = new Workers(threads, selection.call())) {
      workers.run(
          threads,
          i -> {
            int first = (int) (size * i / threads);
            int end = (int) (size * (i + 1) / threads);
            try (OwnTransactions transactions = new OwnTransactions(selection.call(), SHORT_WAIT)) {
              new BatchPrecheck(selection, refusal, first, end).lockAll(transactions);
            }
          });
    }
    IllegalStateException error = refusal.get();
    if (error != null) {
      throw error;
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
      heldByCaller = inCaller(this::callerLocksAtOnce) ? heldByCaller + 1 : 0;
      boolean outOfPatience = System.nanoTime() - waitingSince > OwnTransactions.PATIENCE.toNanos();
      if (heldByCaller == TIMES) {
        refuse("was changed or locked by the calling transaction");
      } else if (heldByCaller == 0 && outOfPatience) {
        // If the caller has just got the lock, its holder may have ended, so that is tried again.
        refuse("stays locked, by the calling transaction or by others");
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
            for (; next < end && refusal.get() == null; next++) {
              transactions.step();
              selection.call().step("checking locks", next - first, end - first);
              if (!touchNext(transaction)
                  && inCaller(() -> nextIn(selection.call().transaction()) != null)) {
                refuse("was created by the calling transaction");
              }
            }
            return true;
          });
    } catch (OwnTransactions.Stuck locked) {
      return false;
    }
  }

  /** Runs work that uses the calling transaction, which only one thread may do at a time. */
  private <T> T inCaller(Supplier<T> work) {
    synchronized (selection) {
      return work.get();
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

  private void refuse(String problem) {
    String entity = inCaller(() -> Messages.describe(nextIn(selection.call().transaction())));
    refusal.compareAndSet(
        null,
        new IllegalStateException(
            String.format(
                "Cannot write in batches: %s %s. Commit those changes first and make the call in a"
                    + " query of its own, or set batchSize: 0. Nothing was changed.",
                entity, problem)));
  }
}
