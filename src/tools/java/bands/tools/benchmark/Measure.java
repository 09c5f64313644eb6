package bands.tools.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Times and heap sizes. */
final class Measure {
  /** More rounds of the search take no more memory, and are slow under full collections. */
  static final int ROUNDS_FOR_PEAK = 3;

  private static final int RUNS = Integer.getInteger("runs", 3);

  private Measure() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static DoubleSupplier timed(Runnable work) {
    return () -> seconds(work);
  }

  /** Each figure's median after one warm-up. They take turns, so that noise hits all alike. */
  static double[] medians(DoubleSupplier... figures) {
    double[][] runs = new double[figures.length][RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      for (int i = 0; i < figures.length; i++) {
        System.gc();
        runs[i][run] = figures[i].getAsDouble();
      }
    }
    return Arrays.stream(runs)
        .mapToDouble(values -> Arrays.stream(values).skip(1).sorted().toArray()[RUNS / 2])
        .toArray();
  }

  /** The most live heap that the work adds, from full collections while it runs. */
  static long peakBytes(Runnable work) {
    long before = liveBytes();
    return highest(work, Measure::liveBytes, Duration.ofMillis(25)) - before;
  }

  /** The highest reading while the work runs on this thread. */
  static long highest(Runnable work, LongSupplier reading, Duration pause) {
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Long> highest =
        CompletableFuture.supplyAsync(
            () -> {
              long most = 0;
              while (!done.get()) {
                most = Math.max(most, reading.getAsLong());
                LockSupport.parkNanos(pause.toNanos());
              }
              return most;
            });
    try {
      work.run();
    } finally {
      done.set(true);
    }
    return highest.join();
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
