package bands.discovery.count;

import bands.discovery.border.Borders;
import bands.discovery.segment.Segmenter;
import bands.discovery.segment.Totals;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.model.DescriptionLength;
import bands.model.Model;
import java.util.List;

/**
 * Chooses the number of bands for an order, whatever the unit of the weights.
 *
 * <p>Bands are added for as long as each is significant: it gains more than it costs to state. Of
 * those, the last useful one is chosen. On smooth data every further band is significant, but soon
 * none is useful.
 */
public final class BandCount {
  /** The bands that shape the order while their number is still open. */
  public static final int PROVISIONAL_BANDS = 4;

  /** The most bands that are ever chosen. */
  public static final int MOST_CHOSEN = 20;

  // A band is useful if it brings this share of all that the bands gain,
  private static final double USEFUL_SHARE = 0.02;
  // or this many times what the next one brings, which marks the last real step in the data.
  private static final double LAST_STEP = 5;

  private BandCount() {}

  /**
   * The number of bands. Unless the order was given, the graph must have passed the {@link
   * NoiseTest}, which vouches for the second band.
   */
  public static int choose(
      Graph graph, Model fitted, Borders borders, DescriptionLength length, Monitor monitor) {
    // The Gaussian score takes absent pairs for exact zeros, and would overstate the evidence.
    Model model = fitted == Model.GAUSSIAN ? Model.POISSON : fitted;
    Segmenter segmenter = new Segmenter(borders, model, monitor);
    Dispersion dispersion = Dispersion.of(graph);
    int chosen = 1;
    double gain = 0;
    double lastStep = 0;
    for (int k = 2; k <= MOST_CHOSEN + 1; k++) {
      List<Totals> bands = segmenter.totals(k);
      double step = bands.size() < k ? 0 : Totals.gain(model, bands) - gain;
      gain += step;
      if (k > 2 && lastStep >= LAST_STEP * step) {
        chosen = k - 1;
      }
      if (bands.size() < k || k > MOST_CHOSEN) {
        break;
      }
      double unit =
          model == Model.BERNOULLI
              ? 1
              : dispersion.within(
                  segmenter.cells(graph.shape(), bands),
                  bands.stream().mapToDouble(Totals::weight).toArray());
      boolean vouched = k == 2 && !length.isOrderGiven();
      if (!vouched && step / unit <= length.bandCost()) {
        break;
      }
      chosen = step >= USEFUL_SHARE * gain ? k : chosen;
      lastStep = step;
    }
    return chosen;
  }
}
