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
import java.util.function.ToDoubleFunction;

/**
 * The part of the {@link NoiseTest} for a table, which is a weighted graph with two {@link Sides}.
 *
 * <p>Shuffling a table's cells would destroy the totals of its rows and columns, and make copies
 * that are far less even than the table. So each weight is written as the product of its row's
 * scale, its column's scale and a ratio, and only the ratios are shuffled.
 *
 * <p>The table and each copy are put in the order of correspondence analysis. They are compared by
 * the share of their deviance that bands explain, where the deviance measures how far the weights
 * are from what the totals predict. Where the totals are very uneven, a few large cells make up
 * most of the deviance, and bands explain those in a copy too. So a table that fails is also
 * compared by the agreement of its {@link Residuals}.
 *
 * <p>The numbers of copies and the lead were chosen by trial.
 */
final class TableNoise {
  /**
   * The table passes if it leads the first copies by this many standard deviations. The figure is
   * high because the copies' shares have a long tail.
   */
  private static final double LEAD = 4;

  /** The number of copies after which a small table's lead is measured. */
  private static final int FIRST_COPIES = 24;

  /** The number of copies after which a large table's lead is measured. It gets no more. */
  private static final int FIRST_COPIES_OF_LARGE = 6;

  /**
   * A small table with too little lead still passes if it beats this many copies, as about one
   * random table in 300 does.
   */
  private static final int MOST_COPIES = 300;

  /** A table with at most this many edges is small, and can afford all the copies. */
  private static final int MOST_EDGES_OF_SMALL = 2_000;

  /**
   * The scales are fitted in this many passes over the nodes. They need not be exact, since the
   * ratios hold whatever they miss.
   */
  private static final int SCALING_PASSES = 20;

  /**
   * A deviance below this share of the weight is taken for a rounding error, and so is an
   * unexplained part below this share of the deviance.
   */
  private static final double ROUNDING = 1e-6;

  private final Sides sides;
  private final Workers workers;
  private final double[] logScales;
  private final Graph ratios;
  private final Graph original;

  TableNoise(Graph table, Sides sides, Workers workers) {
    original = table;
    this.sides = sides;
    this.workers = workers;
    double[] logs = logScales(table, workers.monitor());
    logScales = logs;
    ratios =
        NoiseTest.capped(
            table.reweighted(
                (node, neighbour, weight) -> weight / Math.exp(logs[node] + logs[neighbour])));
  }

  /** Returns the bytes that the test takes, including the ratios and a shuffled copy. */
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
        + Residuals.bytes(size)
        + Math.max(Math.max(Shuffles.bytes(size), FiedlerOrder.bytes(size)), fitting);
  }

  /**
   * Returns the logarithm of each node's scale. They are fitted by least squares, so that the sum
   * of two comes close to the logarithm of their edge's weight.
   */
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

  /** Returns whether the table has more structure than its copies, by either measure. */
  boolean beatsShuffles(long seed) {
    if (beatsShuffles(this::explained, seed)) {
      return true;
    }
    Residuals residuals = new Residuals(original, sides);
    return residuals.canMeasure()
        && variesMoreThanCounts(residuals.cells())
        && beatsShuffles(residuals::agreement, seed);
  }

  /**
   * Returns whether the table is further from its totals than counts that are dealt at random.
   * Their deviance is about a half for each cell, and this asks for twice that. The lightest edge
   * stands for a count of one. In such random tables the small cells vary the most, which the
   * copies do not imitate.
   */
  private boolean variesMoreThanCounts(long cells) {
    return deviance(original) / original.lightestEdge() > cells;
  }

  /** Returns whether the table measures more than its copies. One that does as well fails it. */
  private boolean beatsShuffles(ToDoubleFunction<Graph> measure, long seed) {
    boolean small = ratios.edgeCount() <= MOST_EDGES_OF_SMALL;
    int firstCopies = small ? FIRST_COPIES : FIRST_COPIES_OF_LARGE;
    double own = measure.applyAsDouble(rescaled(ratios));
    double sum = 0;
    double squares = 0;
    for (int copies = 1; copies <= MOST_COPIES; copies++) {
      long copySeed = HashCommon.murmurHash3(seed * 31 - copies);
      double shuffled =
          measure.applyAsDouble(rescaled(Shuffles.ofEnds(ratios, copySeed, workers.monitor())));
      if (shuffled >= own) {
        return false;
      }
      sum += shuffled;
      squares += shuffled * shuffled;
      if (copies == firstCopies) {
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

  /**
   * Multiplies ratios by their nodes' scales, which gives a table again. Its weights are at most 1.
   */
  private Graph rescaled(Graph copy) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < copy.nodeCount(); node++) {
      for (int e = copy.start(node); e < copy.end(node); e++) {
        highest = Math.max(highest, logScales[node] + logScales[copy.neighbour(e)]);
      }
    }
    double highestLog = highest;
    return copy.reweighted(
        (node, neighbour, ratio) ->
            Math.max(
                (float) (ratio * Math.exp(logScales[node] + logScales[neighbour] - highestLog)),
                Float.MIN_NORMAL));
  }

  /**
   * Returns the logarithm of the table's deviance over the part of it that the bands leave
   * unexplained. It is 0 if they explain nothing.
   */
  private double explained(Graph table) {
    double[] strengths = table.strengths();
    double total = Arrays.stream(strengths).sum() / 2;
    double deviance = deviance(table);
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

  private static double deviance(Graph table) {
    double[] strengths = table.strengths();
    double total = Arrays.stream(strengths).sum() / 2;
    double deviance = 0;
    for (int node = 0; node < strengths.length; node++) {
      for (int e = table.start(node); e < table.end(node); e++) {
        double expected = strengths[node] * strengths[table.neighbour(e)] / total;
        deviance += table.weight(e) * Math.log(table.weight(e) / expected) / 2;
      }
    }
    return deviance;
  }

  /** Returns each band's exposure, counting only the pairs whose nodes lie on different sides. */
  private double[] productsAcross(Fit fit, double[] strengths) {
    int[] order = fit.order();
    // For each side, this holds the total strength of its nodes before each position.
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
