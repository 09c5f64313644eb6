package bands.discovery.count;

import bands.discovery.border.ExactBorders;
import bands.discovery.order.FiedlerOrder;
import bands.discovery.segment.Fit;
import bands.discovery.segment.StrengthProducts;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Shuffles;
import bands.graph.Sides;
import bands.model.Model;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The part of the {@link NoiseTest} for a weighted graph with two {@link Sides}: a table.
 *
 * <p>Shuffling a table's cells would destroy its totals, and make copies that are far less even
 * than the table. So each cell is split into its row's scale, its column's scale and a ratio, and
 * only the ratios are shuffled. The table and its copies are put in the order of correspondence
 * analysis, and compared by the share of their deviance that bands explain.
 */
final class TableNoise {
  // In standard deviations of the first copies. It is high since their shares have a long tail.
  private static final double LEAD = 4;
  private static final int FIRST_COPIES = 24;
  private static final int FIRST_COPIES_OF_LARGE = 6;
  // A small table with a lesser lead passes if it beats this many, as one random table in 300 does.
  private static final int MOST_COPIES = 300;
  private static final int MOST_EDGES_OF_SMALL = 2_000;
  private static final int SCALING_PASSES = 20;
  // Less deviance than this, as a share of the weight or of the deviance, is rounding.
  private static final double ROUNDING = 1e-6;

  private final Sides sides;
  private final Workers workers;
  private final double[] logScales;
  private final Graph ratios;

  TableNoise(Graph table, Sides sides, Workers workers) {
    this.sides = sides;
    this.workers = workers;
    double[] logs = logScales(table, workers.monitor());
    logScales = logs;
    ratios =
        NoiseTest.capped(
            table.reweighted(
                (node, neighbour, weight) -> weight / Math.exp(logs[node] + logs[neighbour])));
  }

  /** The bytes that the test takes, with the ratios and a shuffled copy. */
  static long bytes(GraphSize size, int threads) {
    long widths = size.perNode(Exposure.BYTES_PER_NODE + StrengthProducts.BYTES_PER_NODE);
    long strengthsAndSumsBySide = size.perNode(3 * Double.BYTES);
    long fitting =
        ExactBorders.bytes(size, threads)
            + 2 * Fit.bytes(size, BandCount.MOST_CHOSEN)
            + widths
            + strengthsAndSumsBySide;
    long scalesAndSides = size.perNode(Double.BYTES + Sides.BYTES_PER_NODE);
    long ratiosAndRescaledWeights = 2 * size.perWeight(2 * Double.BYTES);
    long shuffledCopy = size.graphBytes();
    return scalesAndSides
        + ratiosAndRescaledWeights
        + shuffledCopy
        + Math.max(Math.max(Shuffles.bytes(size), FiedlerOrder.bytes(size)), fitting);
  }

  /** The least-squares fit of each weight's logarithm by the sum of one number at each end. */
  private static double[] logScales(Graph table, Monitor monitor) {
    double[] logs = new double[table.nodeCount()];
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
      for (int node = 0; node < logs.length; node++) {
        monitor.check(node);
        double sum = 0;
        for (int e = table.start(node); e < table.end(node); e++) {
          sum += Math.log(table.weight(e)) - logs[table.neighbour(e)];
        }
        logs[node] = sum / Math.max(1, table.degree(node));
      }
    }
    return logs;
  }

  boolean beatsShuffles(long seed) {
    boolean small = ratios.edgeCount() <= MOST_EDGES_OF_SMALL;
    int first = small ? FIRST_COPIES : FIRST_COPIES_OF_LARGE;
    double own = explained(rescaled(ratios));
    double sum = 0;
    double squares = 0;
    for (int copies = 1; copies <= MOST_COPIES; copies++) {
      long copySeed = HashCommon.murmurHash3(seed * 31 - copies);
      double shuffled = explained(rescaled(Shuffles.ofEnds(ratios, copySeed, workers.monitor())));
      if (shuffled >= own) {
        return false;
      }
      sum += shuffled;
      squares += shuffled * shuffled;
      if (copies == first) {
        double mean = sum / copies;
        double spread = Math.sqrt(Math.max(0, squares - sum * mean) / (copies - 1));
        boolean leads = own - mean > LEAD * spread;
        if (leads || !small) {
          return leads;
        }
      }
    }
    return true;
  }

  /** The table that these ratios give, with weights up to 1. */
  private Graph rescaled(Graph copy) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < copy.nodeCount(); node++) {
      for (int e = copy.start(node); e < copy.end(node); e++) {
        highest = Math.max(highest, logScales[node] + logScales[copy.neighbour(e)]);
      }
    }
    double top = highest;
    return copy.reweighted(
        (node, neighbour, ratio) ->
            Math.max(
                (float) (ratio * Math.exp(logScales[node] + logScales[neighbour] - top)),
                Float.MIN_NORMAL));
  }

  /** The logarithm of the table's deviance from its totals, over what the bands leave of it. */
  private double explained(Graph table) {
    double[] strengths = table.strengths();
    double total = Arrays.stream(strengths).sum() / 2;
    double deviance = 0;
    for (int node = 0; node < strengths.length; node++) {
      for (int e = table.start(node); e < table.end(node); e++) {
        double expected = strengths[node] * strengths[table.neighbour(e)] / total;
        deviance += table.weight(e) * Math.log(table.weight(e) / expected) / 2;
      }
    }
    if (deviance < ROUNDING * total) {
      return 0;
    }
    int[] order = FiedlerOrder.normalisedStart(table, workers.monitor()).nodes();
    Fit fit = Fit.exact(table, Model.DEGREE_CORRECTED, order, BandCount.MOST_CHOSEN, workers);
    double[] weights = fit.weights();
    double[] products = productsAcross(fit, strengths);
    double gain = 0;
    for (int band = 0; band < weights.length; band++) {
      if (weights[band] > 0 && products[band] > 0) {
        gain += weights[band] * Math.log(weights[band] * total / products[band]);
      }
    }
    return -Math.log(Math.max(ROUNDING, 1 - gain / deviance));
  }

  /** For each band, the sum of the strengths' products over its pairs that are cells. */
  private double[] productsAcross(Fit fit, double[] strengths) {
    int[] order = fit.order();
    // The strength of each side before each position.
    double[][] before = new double[2][order.length + 1];
    for (int position = 0; position < order.length; position++) {
      before[0][position + 1] = before[0][position];
      before[1][position + 1] = before[1][position];
      before[sides.isOnSmaller(order[position]) ? 1 : 0][position + 1] +=
          strengths[order[position]];
    }
    double[] products = new double[fit.bandCount()];
    for (int position = 0; position < order.length; position++) {
      double[] other = before[sides.isOnSmaller(order[position]) ? 0 : 1];
      int from = position + 1;
      for (int band = 0; band < products.length; band++) {
        int to = band < products.length - 1 ? fit.corners()[band][position] + 1 : order.length;
        products[band] += strengths[order[position]] * (other[to] - other[from]);
        from = to;
      }
    }
    return products;
  }
}
