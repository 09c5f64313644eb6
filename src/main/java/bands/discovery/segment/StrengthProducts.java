package bands.discovery.segment;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.Arrays;

/**
 * For each band, the sum over its pairs of the product of the two nodes' total weights. It is what
 * results report, so it does without the rounding of {@link bands.graph.Exposure}.
 */
public final class StrengthProducts {
  /** The arrays below, and the strengths by node. */
  public static final int BYTES_PER_NODE = 3 * Double.BYTES;

  // The total weight before each position, and what rounding took from it. Without the second, a
  // light node after heavy ones would vanish.
  private final double[] sums;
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

  /** Each band's share of the weight over its share of the products; 0 if it has no weight. */
  public static double[] lifts(double[] weights, double[] products) {
    double rate = Arrays.stream(weights).sum() / Arrays.stream(products).sum();
    double[] lifts = new double[weights.length];
    Arrays.setAll(lifts, band -> weights[band] == 0 ? 0 : weights[band] / products[band] / rate);
    return lifts;
  }

  private double between(int first, int last) {
    return sums[last + 1] - sums[first + 1] + (lost[last + 1] - lost[first + 1]);
  }
}
