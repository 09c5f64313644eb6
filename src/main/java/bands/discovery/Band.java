package bands.discovery;

import bands.discovery.segment.Fit;
import bands.discovery.segment.StrengthProducts;
import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one band holds.
 *
 * @param edges the pairs in it whose weight is not 0
 * @param pairs all pairs in it, joined or not
 * @param density its weight per pair
 * @param lift its weight over what the nodes' total weights alone would give it, so 1 for a single
 *     band; NaN if the graph has negative weights
 */
public record Band(long edges, long pairs, double weight, double density, double lift) {
  /** A band whose lift is not known. */
  public Band(long edges, long pairs, double weight, double density) {
    this(edges, pairs, weight, density, Double.NaN);
  }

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
