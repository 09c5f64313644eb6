package bands.discovery.segment;

import bands.model.Model;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The two sums on which a band's score depends.
 *
 * @param area the band's number of cells or, with degree correction, its exposure
 * @param weight the total weight of its edges
 */
public record Totals(double area, double weight) {
  public static List<Totals> of(long[] areas, double[] weights) {
    return IntStream.range(0, areas.length)
        .mapToObj(band -> new Totals((double) areas[band], weights[band]))
        .toList();
  }

  /** Returns the weight per area, which is the density as the model sees it. */
  public double rate() {
    return area == 0 ? 0 : weight / area;
  }

  /**
   * Returns, for each two neighbouring bands, the density at which a cell scores the same in both.
   */
  public static double[] thresholds(Model model, List<Totals> bands) {
    double[] densities =
        bands.stream()
            .filter(band -> band.area > 0)
            .mapToDouble(band -> model.smoothDensity(band.weight, band.area))
            .toArray();
    return IntStream.range(1, densities.length)
        .mapToDouble(band -> model.threshold(densities[band - 1], densities[band]))
        .filter(Double::isFinite)
        .toArray();
  }

  /** Returns how much more these bands score than a single band of all their cells. */
  public static double gain(Model model, List<Totals> bands) {
    double weight = bands.stream().mapToDouble(Totals::weight).sum();
    double area = bands.stream().mapToDouble(Totals::area).sum();
    double gain = -model.score(weight, area);
    for (Totals band : bands) {
      // The search sums weights as floats, which can leave a trace of weight in a band without
      // cells.
      gain += band.area == 0 ? 0 : model.score(band.weight, band.area);
    }
    return gain;
  }
}
