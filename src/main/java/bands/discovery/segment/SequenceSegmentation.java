package bands.discovery.segment;

import bands.graph.Monitor;
import bands.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Cuts a sequence of items, each with an area and a weight, into the k parts that score highest.
 * The items' densities must fall.
 *
 * <p>It is Bellman's dynamic programme: the best score of the first items in p parts follows from
 * the best scores in p - 1 parts. Because densities fall, the best start of the last part never
 * moves left as its end moves right. Divide and conquer therefore takes O(k L log L) for L items.
 */
public final class SequenceSegmentation {
  /**
   * Scores that differ by less than this share count as equal, so that rounding errors do not
   * decide between cuts.
   */
  private static final double ROUNDING = 1e-14;

  private final Model model;
  // These hold the total area and weight from each item to the last. Summing from the end keeps the
  // light items there accurate.
  private final double[] areaBeyond;
  private final double[] weightBeyond;
  private final Monitor monitor;

  public SequenceSegmentation(
      Model model, DoubleArrayList areas, DoubleArrayList weights, Monitor monitor) {
    this.model = model;
    this.monitor = monitor;
    areaBeyond = new double[areas.size() + 1];
    weightBeyond = new double[areas.size() + 1];
    for (int i = areas.size() - 1; i >= 0; i--) {
      areaBeyond[i] = areaBeyond[i + 1] + areas.getDouble(i);
      weightBeyond[i] = weightBeyond[i + 1] + weights.getDouble(i);
    }
  }

  /**
   * Returns the number of items before each of the k - 1 cuts. With fewer than k items, each item
   * is a part.
   */
  public int[] cuts(int k) {
    int items = areaBeyond.length - 1;
    int parts = Math.min(k, items);
    int[][] starts = new int[parts][items + 1];
    double[] best = new double[items + 1];
    Arrays.setAll(best, end -> score(0, end));
    for (int part = 1; part < parts; part++) {
      double[] next = new double[items + 1];
      int firstEnd = part == parts - 1 ? items : part + 1;
      new Layer(best, next, starts[part]).fill(firstEnd, items, part, items - 1);
      best = next;
    }
    int[] cuts = new int[parts - 1];
    for (int part = parts - 1, end = items; part > 0; part--) {
      end = starts[part][end];
      cuts[part - 1] = end;
    }
    return cuts;
  }

  private double score(int start, int end) {
    return model.score(
        weightBeyond[start] - weightBeyond[end], areaBeyond[start] - areaBeyond[end]);
  }

  /**
   * One step of the programme. From the best scores with some number of parts, it finds those with
   * one part more, and where that last part starts.
   */
  private final class Layer {
    private final double[] before;
    private final double[] best;
    private final int[] starts;

    Layer(double[] before, double[] best, int[] starts) {
      this.before = before;
      this.best = best;
      this.starts = starts;
    }

    /**
     * Solves all ends in a range, given the range in which their best starts lie. The best start
     * for the middle end divides that range for the two halves.
     */
    void fill(int firstEnd, int lastEnd, int firstStart, int lastStart) {
      if (firstEnd > lastEnd) {
        return;
      }
      int end = (firstEnd + lastEnd) >>> 1;
      monitor.check(end);
      for (int start = firstStart; start <= Math.min(lastStart, end - 1); start++) {
        double total = before[start] + score(start, end);
        if (start == firstStart || total > best[end] + ROUNDING * Math.abs(total)) {
          best[end] = total;
          starts[end] = start;
        }
      }
      fill(firstEnd, end - 1, firstStart, starts[end]);
      fill(end + 1, lastEnd, starts[end], lastStart);
    }
  }
}
