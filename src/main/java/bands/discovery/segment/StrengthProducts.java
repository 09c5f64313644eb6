package bands.discovery.segment;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.Arrays;

/**
 * Computes each band's exposure: the sum, over its pairs, of the product of the two nodes'
 * strengths. Prefix sums along the order make that O(nodes) for each band.
 *
 * <p>{@link bands.graph.Exposure} rounds the strengths to whole numbers, which suits the choice of
 * borders. Scores and lifts are reported to users, so they are computed here without that rounding.
 */
public final class StrengthProducts {
  /** The bytes of {@link #sums}, {@link #lost} and the strengths. */
  public static final int BYTES_PER_NODE = 3 * Double.BYTES;

  /** The total strength before each position. */
  private final double[] sums;

  /**
   * What rounding has taken from each sum. Without it, a light node after heavy ones would vanish.
   */
  private final double[] lost;

  private StrengthProducts(double[] strengths, int[] order) {
    sums = new double[order.length + 1];
    lost = new double[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      double strength = strengths[order[i]];
      sums[i + 1] = sums[i] + strength;
      lost[i + 1] =
          lost[i] + (Math.max(sums[i], strength) - sums[i + 1] + Math.min(sums[i], strength));
    }
  }

  /** Returns the exposure of each band that the nested corners make. */
  public static double[] of(Graph graph, int[] order, int[][] corners, Monitor monitor) {
    Shape shape = graph.shape();
    double[] strengths = graph.strengths();
    StrengthProducts prefix = new StrengthProducts(strengths, order);
    double[] products = new double[corners.length + 1];
    for (int row = 0; row < order.length; row++) {
      monitor.check(row);
      for (int band = 0, inner = shape.base(row); band < products.length; band++) {
        int outer = band < corners.length ? corners[band][row] : order.length - 1;
        products[band] += strengths[order[row]] * prefix.between(inner, outer);
        inner = outer;
      }
    }
    return products;
  }

  /**
   * Returns each band's share of the weight over its share of the exposure, or 0 for a band without
   * weight.
   */
  public static double[] lifts(double[] weights, double[] products) {
    double rate = Arrays.stream(weights).sum() / Arrays.stream(products).sum();
    double[] lifts = new double[weights.length];
    Arrays.setAll(lifts, band -> weights[band] == 0 ? 0 : weights[band] / products[band] / rate);
    return lifts;
  }

  /**
   * Returns the total strength of the positions from {@code first + 1} to {@code last}, both
   * included.
   */
  private double between(int first, int last) {
    return sums[last + 1] - sums[first + 1] + (lost[last + 1] - lost[first + 1]);
  }
}
