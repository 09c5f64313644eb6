package bands.discovery.segment;

import bands.graph.Monitor;
import bands.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Bellman's dynamic programme for cutting a sequence of falling density into k parts.
 *
 * <p>The best start of the last part never moves left as its end moves right, so divide and conquer
 * takes O(k L log L) for L items.
 */
final class SequenceSegmentation {
  // Scores this close count as equal, so that rounding does not decide between cuts.
  private static final double TIE = 1e-14;

  private final Model model;
  // What lies beyond each cut. Summing from the outside keeps the light outer items accurate.
  private final double[] areaBeyond;
  private final double[] weightBeyond;
  private final Monitor monitor;

  SequenceSegmentation(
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

  /** The number of items before each cut, for k parts or, with fewer items, a part for each. */
  int[] cuts(int k) {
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

  /** The best scores with one more part than before. */
  private final class Layer {
    private final double[] before;
    private final double[] best;
    private final int[] starts;

    Layer(double[] before, double[] best, int[] starts) {
      this.before = before;
      this.best = best;
      this.starts = starts;
    }

    void fill(int firstEnd, int lastEnd, int firstStart, int lastStart) {
      if (firstEnd > lastEnd) {
        return;
      }
      int end = (firstEnd + lastEnd) >>> 1;
      monitor.check(end);
      for (int start = firstStart; start <= Math.min(lastStart, end - 1); start++) {
        double total = before[start] + score(start, end);
        if (start == firstStart || total > best[end] + TIE * Math.abs(total)) {
          best[end] = total;
          starts[end] = start;
        }
      }
      fill(firstEnd, end - 1, firstStart, starts[end]);
      fill(end + 1, lastEnd, starts[end], lastStart);
    }
  }
}
