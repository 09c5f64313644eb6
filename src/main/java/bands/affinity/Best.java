package bands.affinity;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Keeps the keys with the highest values. Of equal values, it keeps the lower key. */
final class Best {
  private record Entry(int key, double value) {}

  private static final Comparator<Entry> WORST_FIRST =
      Comparator.comparingDouble(Entry::value).thenComparingInt(entry -> -entry.key);

  private final int size;
  private final PriorityQueue<Entry> kept = new PriorityQueue<>(WORST_FIRST);
  private double least = Double.NEGATIVE_INFINITY;

  Best(int size) {
    this.size = size;
  }

  void offer(int key, double value) {
    if (mayTake(value)) {
      kept.add(new Entry(key, value));
      if (kept.size() > size) {
        kept.remove();
        least = kept.element().value;
      }
    }
  }

  boolean mayTake(double value) {
    return value >= least;
  }

  /** The best first. */
  int[] keys() {
    return kept.stream().sorted(WORST_FIRST.reversed()).mapToInt(Entry::key).toArray();
  }
}
