package bands.around;

import bands.discovery.segment.SequenceSegmentation;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts nodes, sorted by falling closeness, into rings.
 *
 * <p>It fits a staircase to the logarithm of the closeness, by weighted least squares. Each step is
 * a ring, and the lowest is everybody else. This is the segmentation that chooses the bands, with
 * the Gaussian model. Equally close nodes are never parted.
 */
final class RingCuts {
  /**
   * A node's weight in the fit is 1 / (rank + this)². So the first few hundred count about alike,
   * and the far nodes, however many have been reached, together count no more than those. Chosen by
   * trial.
   */
  private static final double RANK_OFFSET = 150;

  /**
   * A cut is kept only if the step before it is this many times as high as the one after it. The
   * closeness inside a clique with a few edges missing varies by less.
   */
  private static final double CLEAR_FALL = 1.15;

  /**
   * Ring 0 is divided again while it has more members than this for each source. A person can look
   * through about so many, and a larger set is no inner circle.
   */
  private static final int LARGEST_INNER_RING = 100;

  // The items are the runs of equally close nodes. These lists hold the number of nodes up to each
  // item's end, the item's weight in the fit, and that weight times the logarithm of its closeness.
  private final IntArrayList itemEnds = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final DoubleArrayList weightedLogs = new DoubleArrayList();
  private final Monitor monitor;

  /** Takes nodes whose closeness is positive, the closest first. */
  RingCuts(int[] sorted, double[] closeness, Monitor monitor) {
    this.monitor = monitor;
    for (int from = 0, to; from < sorted.length; from = to) {
      to = Ranking.endOfTie(sorted, from, node -> closeness[node]);
      double weight = IntStream.range(from, to).mapToDouble(RingCuts::weightOfRank).sum();
      itemEnds.add(to);
      weights.add(weight);
      weightedLogs.add(weight * Math.log(closeness[sorted[from]]));
    }
  }

  private static double weightOfRank(int rank) {
    return 1 / ((rank + RANK_OFFSET) * (rank + RANK_OFFSET));
  }

  /** Gives the number of nodes up to the end of each ring, from the innermost. */
  int[] ringEnds(int ringCount, int sourceCount) {
    int items = itemEnds.size();
    if (items == 0) {
      return new int[0];
    }
    monitor.reserve((long) Integer.BYTES * items * (ringCount + 1));
    IntList cuts = clearCuts(items, ringCount + 1);
    if (cuts.isEmpty()) {
      // All are about equally close, so nobody is everybody else.
      cuts.add(items);
    }
    while (nodesBefore(cuts.getInt(0)) > (long) LARGEST_INNER_RING * sourceCount) {
      IntList inner = clearCuts(cuts.getInt(0), 2);
      if (inner.isEmpty()) {
        break;
      }
      cuts.add(0, inner.getInt(0));
    }
    return cuts.intStream().limit(ringCount).map(this::nodesBefore).toArray();
  }

  private int nodesBefore(int item) {
    return itemEnds.getInt(item - 1);
  }

  /** Fits steps to the first items, and then drops the slightest cut until all are clear. */
  private IntList clearCuts(int items, int steps) {
    SequenceSegmentation fit =
        new SequenceSegmentation(
            Model.GAUSSIAN,
            new DoubleArrayList(weights.subList(0, items)),
            new DoubleArrayList(weightedLogs.subList(0, items)),
            monitor);
    IntList cuts = new IntArrayList(fit.cuts(steps));
    while (!cuts.isEmpty()) {
      double[] falls = new double[cuts.size()];
      Arrays.setAll(falls, cut -> height(cuts, cut, items) - height(cuts, cut + 1, items));
      int slightest = Permutations.sortedBy(falls)[0];
      if (falls[slightest] >= Math.log(CLEAR_FALL)) {
        break;
      }
      cuts.removeInt(slightest);
    }
    return cuts;
  }

  /** The weighted mean of the logarithms in one step. */
  private double height(IntList cuts, int step, int items) {
    int from = step == 0 ? 0 : cuts.getInt(step - 1);
    int to = step == cuts.size() ? items : cuts.getInt(step);
    return Arrays.stream(weightedLogs.elements(), from, to).sum()
        / Arrays.stream(weights.elements(), from, to).sum();
  }
}
