package bands.discovery;

import bands.segment.Fit;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one band holds.
 *
 * @param edges the pairs in it whose weight is not 0
 * @param pairs all pairs in it, joined or not
 * @param density its weight per pair
 */
public record Band(long edges, long pairs, double weight, double density) {
  static List<Band> all(Fit fit) {
    return IntStream.range(0, fit.bandCount())
        .mapToObj(
            band -> new Band(fit.edges(band), fit.area(band), fit.weight(band), fit.density(band)))
        .toList();
  }
}
