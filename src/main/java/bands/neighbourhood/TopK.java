package bands.neighbourhood;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Keeps the k keys with the highest values. Of two equal values, it prefers the lower key. */
public final class TopK {
  private record Entry(int key, double value) {}

  private static final Comparator<Entry> WORST_FIRST =
      Comparator.comparingDouble(Entry::value).thenComparingInt(entry -> -entry.key);

  private final int size;
  private final PriorityQueue<Entry> kept = new PriorityQueue<>(WORST_FIRST);
  private double least = Double.NEGATIVE_INFINITY;

  public TopK(int size) {
    this.size = size;
  }

  public void offer(int key, double value) {
    if (mayTake(value)) {
      kept.add(new Entry(key, value));
      if (kept.size() > size) {
        kept.remove();
        least = kept.element().value;
      }
    }
  }

  /** False if the value is too low to be kept, so that a caller can skip a costly test of it. */
  public boolean mayTake(double value) {
    return value >= least;
  }

  /** The kept keys, the one with the highest value first. */
  public int[] keys() {
    return kept.stream().sorted(WORST_FIRST.reversed()).mapToInt(Entry::key).toArray();
  }
}
