package bands.neo4j.result.write;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.MemoryBudget;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;

/**
 * Runs work in transactions of the call's own. Those would wait for ever on a lock of the caller's,
 * and would not notice the call's cancellation, so a second thread watches for both.
 */
final class OwnTransactions implements AutoCloseable {
  /** The longest that a write waits for a lock, or for its turn. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final int ATTEMPTS = 7;
  // A large commit is slow by itself, but a trigger can make it wait for a lock too.
  private static final int PATIENCE_IN_COMMIT = 10;

  /** A step waited for a lock for longer than its patience. */
  static final class Stuck extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Stuck(Duration patience) {
      super("A lock was not released within " + patience.toSeconds() + " seconds.");
    }

    IllegalStateException beforeAnyChange() {
      return new IllegalStateException(
          getMessage()
              + " Run the call again when the transaction that holds it has ended. If that is the"
              + " calling query, or one that started it, make the call in a query of its own."
              + " Nothing was changed.");
    }
  }

  private final Call call;
  private final Duration patience;
  private final Thread watcher = new Thread(this::watch, "bands-watcher");
  private final AtomicLong steps = new AtomicLong();
  // Guarded by this, so that a transaction is never terminated after it is closed and reused.
  private @Nullable Transaction current;
  private volatile boolean committing;
  private volatile boolean stuck;
  private volatile boolean closed;

  OwnTransactions(Call call, Duration patience) {
    this.call = call;
    this.patience = patience;
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Shows that the work is not waiting. */
  void step() {
    steps.lazySet(steps.get() + 1);
  }

  /**
   * Runs the work in a new transaction, and commits it if asked to. It tries again after a deadlock
   * or a shortage of memory.
   */
  <T> T run(boolean commit, Function<Transaction, T> work) {
    for (int attempt = 1; ; attempt++) {
      call.check();
      try {
        return runOnce(commit, work);
      } catch (RuntimeException failure) {
        call.check();
        if (stuck) {
          throw new Stuck(patience);
        }
        if (attempt == ATTEMPTS
            || !(failure instanceof TransientFailureException
                || MemoryBudget.isShortage(failure))) {
          throw failure;
        }
        for (int look = 0; look < 1 << attempt; look++) {
          call.check();
          step();
          LockSupport.parkNanos(LOOK_EVERY_NANOS);
        }
      }
    }
  }

  private <T> T runOnce(boolean commit, Function<Transaction, T> work) {
    try (Transaction transaction = call.database().beginTx()) {
      try {
        setCurrent(transaction);
        T result = work.apply(transaction);
        if (commit) {
          committing = true;
          transaction.commit();
        }
        return result;
      } finally {
        committing = false;
        setCurrent(null);
      }
    }
  }

  /**
   * Runs work in the caller's transaction, and ends that transaction if the work waits too long.
   */
  private <T> T runInCaller(Function<Transaction, T> work) {
    try {
      setCurrent(call.transaction());
      return work.apply(call.transaction());
    } catch (RuntimeException failure) {
      throw stuck ? new Stuck(patience) : failure;
    } finally {
      setCurrent(null);
    }
  }

  /**
   * Does work that commits nothing itself, and gives up if a step of it waits for too long. The
   * work gets its transaction, and something to run at each step.
   */
  static <T> T watched(Call call, boolean inCaller, BiFunction<Transaction, Runnable, T> work) {
    try (OwnTransactions watched = new OwnTransactions(call, PATIENCE)) {
      Function<Transaction, T> stepping = transaction -> work.apply(transaction, watched::step);
      return inCaller ? watched.runInCaller(stepping) : watched.run(false, stepping);
    } catch (Stuck stuck) {
      throw stuck.beforeAnyChange();
    }
  }

  /** Waits until another transaction's change of the node is over. */
  static void awaitUnlocked(Call call, Node node) {
    watched(
        call,
        true,
        (transaction, step) -> {
          transaction.acquireReadLock(node).release();
          return node;
        });
  }

  private synchronized void setCurrent(@Nullable Transaction transaction) {
    step();
    current = transaction;
    if (transaction != null) {
      stuck = false;
    }
  }

  private void watch() {
    long lastSteps = -1;
    long idleLooks = 0;
    while (!closed) {
      LockSupport.parkNanos(LOOK_EVERY_NANOS);
      // Counts looks, not time, so that a garbage collection is not taken for a lock wait.
      idleLooks = steps.get() == lastSteps ? idleLooks + 1 : 0;
      lastSteps = steps.get();
      if (idleLooks * LOOK_EVERY_NANOS
          > patience.toNanos() * (committing ? PATIENCE_IN_COMMIT : 1)) {
        giveUp(lastSteps);
      } else if (isCancelled()) {
        terminateCurrent();
      }
    }
  }

  private boolean isCancelled() {
    try {
      call.check();
      return false;
    } catch (RuntimeException cancelled) {
      return true;
    }
  }

  private synchronized void giveUp(long idleAtSteps) {
    if (current != null && steps.get() == idleAtSteps) {
      stuck = true;
      terminateCurrent();
    }
  }

  private synchronized void terminateCurrent() {
    if (current != null) {
      current.terminate();
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(watcher);
    try {
      watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
