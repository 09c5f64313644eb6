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
 * Chooses the number of bands for an order, in a way that does not depend on the unit of the
 * weights.
 *
 * <p>Bands are added for as long as each is <i>significant</i>, which means that it gains more
 * score than it costs to describe. Of those, the last <i>useful</i> one is chosen: one that brings
 * a fair share of the whole gain, or far more than the next band. The second rule is needed for
 * smooth data, where every further band is significant but soon adds next to nothing. The limits
 * were chosen by trial.
 */
public final class BandCount {
  /**
   * The number of bands for which the order is refined while k is still to be chosen. It is the k
   * at which the benchmarks measure the search.
   */
  public static final int PROVISIONAL_BANDS = 4;

  /** The most bands that are ever chosen. A caller who wants more must give k. */
  public static final int MOST_CHOSEN = 20;

  /** A band is useful if it brings this share of what all bands up to it gain. */
  private static final double USEFUL_SHARE = 0.02;

  /**
   * A band is also useful if it gains this many times as much as the next one. Such a drop marks
   * the last real step in the data.
   */
  private static final double SHARP_DROP = 5;

  private BandCount() {}

  /**
   * Returns the number of bands. Unless the order was given, the graph must have passed the {@link
   * NoiseTest}, and the second band then counts as significant.
   *
   * @param graph the graph that the borders belong to, without negative weights
   * @param fitted the model of the discovery
   */
  public static int choose(
      Graph graph, Model fitted, Borders borders, DescriptionLength length, Monitor monitor) {
    // The Gaussian score takes a pair without an edge for a measured 0, which would overstate the
    // evidence.
    Model model = fitted == Model.GAUSSIAN ? Model.POISSON : fitted;
    Segmenter segmenter = new Segmenter(borders, model, monitor);
    Dispersion dispersion = Dispersion.of(graph);
    int chosen = 1;
    double totalGain = 0;
    double previousBandGain = 0;
    for (int k = 2; k <= MOST_CHOSEN + 1; k++) {
      List<Totals> bands = segmenter.totals(k);
      double bandGain = bands.size() < k ? 0 : Totals.gain(model, bands) - totalGain;
      totalGain += bandGain;
      if (k > 2 && previousBandGain >= SHARP_DROP * bandGain) {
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
      boolean passedNoiseTest = k == 2 && !length.isOrderGiven();
      if (!passedNoiseTest && bandGain / unit <= length.bandCost()) {
        break;
      }
      chosen = bandGain >= USEFUL_SHARE * totalGain ? k : chosen;
      previousBandGain = bandGain;
    }
    return chosen;
  }
}
