package bands.discovery;

import bands.discovery.segment.Fit;
import bands.discovery.segment.StrengthProducts;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The figures that describe one band of a result.
 *
 * @param edges the number of its pairs whose weight is not 0
 * @param pairs the number of its pairs, with or without an edge
 * @param weight the total weight of its edges
 * @param density its weight per pair
 * @param lift its weight over the weight that the nodes' strengths alone would give it. It is 1 for
 *     a single band, and NaN if the graph has negative weights.
 */
public record Band(long edges, long pairs, double weight, double density, double lift) {
  /** Creates a band whose lift is not known. */
  public Band(long edges, long pairs, double weight, double density) {
    this(edges, pairs, weight, density, Double.NaN);
  }

  /** Describes every band of a fit, from the innermost outwards. */
  static List<Band> all(Graph graph, Fit fit, Monitor monitor) {
    double[] weights = fit.weights();
    double[] lifts =
        StrengthProducts.lifts(
            weights, StrengthProducts.of(graph, fit.order(), fit.corners(), monitor));
    boolean signed = graph.lowestWeight() < 0;
    return IntStream.range(0, weights.length)
        .mapToObj(
            b ->
                new Band(
                    fit.edges(b),
                    fit.area(b),
                    weights[b],
                    fit.density(b),
                    signed ? Double.NaN : lifts[b]))
        .toList();
  }
}
