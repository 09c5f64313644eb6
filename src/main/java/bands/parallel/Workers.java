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

/** The threads of one computation. The calling thread is one of them; none outlives close. */
public final class Workers implements AutoCloseable {
  private final int concurrency;
  private final Monitor monitor;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ExecutorService pool;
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
   * So many tasks, or one more, so that two threads finish together. It depends on no thread count.
   */
  public static int evenly(long tasks) {
    return (int) (tasks < 2 ? tasks : tasks + tasks % 2);
  }

  public Monitor monitor() {
    return monitor;
  }

  /**
   * Runs tasks 0 to count - 1, started in that order, and rethrows the first failure. Tasks that a
   * parallel task starts run on its own thread.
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
      share(count, task);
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

  private void share(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable drain =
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
      helpers.add(CompletableFuture.runAsync(drain, pool));
    }
    drain.run();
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
