package bands.parallel;

import bands.graph.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one computation, with its {@link Monitor}.
 *
 * <p>A caller divides its work into numbered tasks, and each thread takes the next task until none
 * is left. The calling thread works too, so a concurrency of 1 starts no thread. All threads have
 * ended when {@link #close} returns.
 */
public final class Workers implements AutoCloseable {
  private final int concurrency;
  private final Monitor monitor;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ExecutorService pool;

  /** This is true while the threads share the tasks of one call to {@link #run}. */
  private final AtomicBoolean busy = new AtomicBoolean();

  public Workers(int concurrency, Monitor monitor) {
    this.concurrency = concurrency;
    this.monitor = monitor;
    this.pool = Executors.newFixedThreadPool(Math.max(1, concurrency - 1), this::newThread);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "bands-worker");
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }

  /**
   * Rounds a number of tasks above 1 up to an even one, so that two threads finish together. It
   * ignores the actual number of threads, because results must not depend on that.
   */
  public static int evenly(long tasks) {
    return (int) (tasks < 2 ? tasks : tasks + tasks % 2);
  }

  public Monitor monitor() {
    return monitor;
  }

  /**
   * Runs the tasks 0 to {@code count - 1}, starting them in that order, and waits for them. If a
   * task fails, no more are started and the first failure is thrown. If a parallel task calls this
   * method again, the inner tasks run one by one on its own thread.
   */
  public void run(int count, IntConsumer task) {
    if (count < 2 || concurrency < 2 || !busy.compareAndSet(false, true)) {
      for (int i = 0; i < count; i++) {
        monitor.check();
        task.accept(i);
      }
      return;
    }
    try {
      runInParallel(count, task);
    } finally {
      busy.set(false);
    }
  }

  /** Runs tasks as {@link #run} does, and gives their results in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    run(count, i -> results.put(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(i -> Objects.requireNonNull(results.get(i))).toList();
  }

  private void runInParallel(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable takeTasks =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              monitor.check();
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    List<CompletableFuture<?>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(concurrency, count); i++) {
      helpers.add(CompletableFuture.runAsync(takeTasks, pool));
    }
    takeTasks.run();
    helpers.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
