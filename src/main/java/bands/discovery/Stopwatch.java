package bands.discovery;

import bands.graph.Monitor;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Adds up the time that a discovery spends in each phase, and tells the monitor whenever a phase
 * begins. A phase may be entered many times.
 */
final class Stopwatch {
  private final Monitor monitor;
  private final Map<String, Long> nanos = new LinkedHashMap<>();

  Stopwatch(Monitor monitor, String... phases) {
    this.monitor = monitor;
    Arrays.stream(phases).forEach(phase -> nanos.put(phase, 0L));
  }

  <T> T time(String phase, Supplier<T> work) {
    monitor.progress(phase, 0);
    long start = System.nanoTime();
    T result = work.get();
    nanos.merge(phase, System.nanoTime() - start, Long::sum);
    return result;
  }

  Map<String, Long> millis() {
    Map<String, Long> millis = new LinkedHashMap<>(nanos);
    millis.replaceAll((phase, time) -> TimeUnit.NANOSECONDS.toMillis(time));
    return Collections.unmodifiableMap(millis);
  }
}
