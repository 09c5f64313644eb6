package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/** Runs calls on other threads, and waits for them to reach a lock. */
public final class Background implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public <T> Future<T> start(Callable<T> work) {
    return threads.submit(work);
  }

  /**
   * Returns true when a thread waits for a lock inside the method, or false if the call ends first.
   */
  public static boolean waitsForLock(Future<?> running, String method) {
    while (Thread.getAllStackTraces().values().stream()
        .map(Arrays::toString)
        .noneMatch(stack -> stack.contains("waitFor") && stack.contains(method))) {
      if (running.isDone()) {
        return false;
      }
      LockSupport.parkNanos(5_000_000);
    }
    return true;
  }

  public static void awaitBlocked(Future<?> running, String method) {
    assertThat(waitsForLock(running, method)).as("waits in %s", method).isTrue();
  }

  /** Interrupts nothing, since an interrupt during a commit stops the database. */
  @Override
  public void close() {
    threads.shutdown();
  }
}
