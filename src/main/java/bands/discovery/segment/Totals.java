package bands.discovery.segment;

import bands.model.Model;
import java.util.List;
import java.util.stream.IntStream;

/** What a band's score depends on. */
public record Totals(double area, double weight) {
  public static List<Totals> of(long[] areas, double[] weights) {
    return IntStream.range(0, areas.length)
        .mapToObj(band -> new Totals((double) areas[band], weights[band]))
        .toList();
  }

  /** The weight for each unit of area. */
  public double rate() {
    return area == 0 ? 0 : weight / area;
  }

  /** Between each two bands, the density at which a cell does equally well in both. */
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

  /** How much more these bands score than a single band of all their cells. */
  public static double gain(Model model, List<Totals> bands) {
    double weight = bands.stream().mapToDouble(Totals::weight).sum();
    double area = bands.stream().mapToDouble(Totals::area).sum();
    double gain = -model.score(weight, area);
    for (Totals band : bands) {
      // The search sums weights as floats, which can leave a trace in a band without cells.
      gain += band.area == 0 ? 0 : model.score(band.weight, band.area);
    }
    return gain;
  }
}
