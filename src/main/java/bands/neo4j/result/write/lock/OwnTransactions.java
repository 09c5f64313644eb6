package bands.neo4j.result.write.lock;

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
 * Runs work in transactions that the plugin opens itself. Such a transaction would wait for ever on
 * a lock that the caller holds, and would not notice that the call is cancelled. So a second thread
 * watches it, and terminates it if the call is cancelled or if the work reports no {@link #step}
 * for too long. An instance runs one transaction at a time.
 */
public final class OwnTransactions implements AutoCloseable {
  /** The longest that a write waits for a lock, or for its turn. */
  public static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  // The pause between attempts doubles from a tenth of a second, so all of them take six seconds.
  private static final int ATTEMPTS = 7;
  // A commit gets so many times the patience. A large one is slow by itself, but it still needs a
  // limit, as a trigger can make it wait for a lock.
  private static final int PATIENCE_IN_COMMIT = 10;

  /** A step waited for a lock for longer than its patience. */
  public static final class Stuck extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Stuck(Duration patience) {
      super("A lock was not released within " + patience.toSeconds() + " seconds.");
    }

    /** The error for the user, if the call has changed nothing yet. */
    public IllegalStateException beforeAnyChange() {
      return new IllegalStateException(
          getMessage()
              + " Run the call again when the transaction that holds it has ended. If that is the"
              + " calling query, or one that started it, make the call in a query of its own."
              + " Nothing was changed.");
    }
  }

  /** Says after which failures some work is tried again. */
  public enum Retry {
    NEVER,
    /** For a caller that answers a shortage of memory by asking for less. */
    AFTER_DEADLOCK,
    /** After a deadlock, and after a shortage of memory. */
    ALSO_FOR_MEMORY;

    /** Whether another try follows this failure. */
    public boolean follows(RuntimeException failure) {
      return MemoryBudget.isShortage(failure)
          ? this == ALSO_FOR_MEMORY
          : this != NEVER && failure instanceof TransientFailureException;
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

  public OwnTransactions(Call call, Duration patience) {
    this.call = call;
    this.patience = patience;
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Shows that the work is not waiting. */
  public void step() {
    steps.lazySet(steps.get() + 1);
  }

  /**
   * Runs the work in a new transaction, and commits it if asked to. It tries again after a deadlock
   * or a shortage of memory.
   */
  public <T> T run(boolean commit, Function<Transaction, T> work) {
    return run(commit, Retry.ALSO_FOR_MEMORY, work);
  }

  /** Runs the work in a new transaction, and tries again as far as the caller allows. */
  public <T> T run(boolean commit, Retry retry, Function<Transaction, T> work) {
    for (int attempt = 1; ; attempt++) {
      call.check();
      try {
        return runOnce(commit, work);
      } catch (RuntimeException failure) {
        call.check();
        if (stuck) {
          throw new Stuck(patience);
        }
        if (attempt == ATTEMPTS || !retry.follows(failure)) {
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
    try (Transaction transaction = call.beginOwnTransaction()) {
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
   * Does work that commits nothing itself, and gives up if a step of it waits for too long.
   *
   * @param inCaller whether to use the calling transaction, which giving up then ends, or a new one
   * @param work gets its transaction, and something to run at each of its steps
   */
  public static <T> T watched(
      Call call, boolean inCaller, BiFunction<Transaction, Runnable, T> work) {
    try (OwnTransactions watched = new OwnTransactions(call, PATIENCE)) {
      Function<Transaction, T> stepping = transaction -> work.apply(transaction, watched::step);
      return inCaller ? watched.runInCaller(stepping) : watched.run(false, stepping);
    } catch (Stuck stuck) {
      throw stuck.beforeAnyChange();
    }
  }

  /** Waits until another transaction's change of the node is over. */
  public static void awaitUnlocked(Call call, Node node) {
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
      // This counts its own looks and not the time, so that a long garbage collection, which stops
      // this thread too, is not taken for a wait.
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
