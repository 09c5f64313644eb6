package bands.discovery;

import bands.discovery.border.Borders;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Segmenter;
import bands.discovery.segment.Totals;
import bands.graph.Exposure;
import bands.graph.Monitor;
import bands.model.DescriptionLength;
import bands.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the number of bands for an order, whatever the unit of the weights.
 *
 * <p>Bands are added for as long as each is significant: it gains more than it costs to state. Of
 * those, the last useful one is chosen. On smooth data every further band is significant, but soon
 * none is useful.
 */
final class BandCount {
  /** The most bands that are ever chosen. */
  static final int MOST_CHOSEN = 20;

  // A band is useful if it brings this share of all that the bands gain,
  private static final double USEFUL_SHARE = 0.02;
  // or this many times what the next one brings, which marks the last real step in the data.
  private static final double LAST_STEP = 5;

  private final Problem problem;
  private final Borders borders;
  private final DescriptionLength length;
  private final Monitor monitor;

  BandCount(Problem problem, Borders borders, DescriptionLength length, Monitor monitor) {
    this.problem = problem;
    this.borders = borders;
    this.length = length;
    this.monitor = monitor;
  }

  /**
   * The number of bands. Unless the order was given, the graph must have passed the {@link
   * NoiseTest}, which vouches for the second band.
   */
  int choose() {
    // The Gaussian score takes absent pairs for exact zeros, and would overstate the evidence.
    Model model = problem.model() == Model.GAUSSIAN ? Model.POISSON : problem.model();
    Segmenter segmenter = new Segmenter(borders, model, monitor);
    Dispersion dispersion = Dispersion.of(problem.positive());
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
                  pairs(segmenter, bands), bands.stream().mapToDouble(Totals::weight).toArray());
      boolean vouched = k == 2 && !length.isOrderGiven();
      if (!vouched && step / unit <= length.bandCost()) {
        break;
      }
      chosen = step >= USEFUL_SHARE * gain ? k : chosen;
      lastStep = step;
    }
    return chosen;
  }

  /** The best bands for each k up to maxK. The chosen k is marked, or maxK if it is lower. */
  List<Candidate> candidates(int maxK, int chosen, Fit baseline) {
    Segmenter segmenter = new Segmenter(borders, problem.model(), monitor);
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 1; k <= maxK; k++) {
      monitor.progress("borders", (k - 1.0) / maxK);
      List<Totals> bands = segmenter.totals(k);
      double score =
          Math.min(
              problem.model() == Model.GAUSSIAN ? 0 : Double.MAX_VALUE,
              baseline.score() + Totals.gain(problem.model(), bands));
      long[] pairs = pairs(segmenter, bands);
      List<Double> densities =
          IntStream.range(0, pairs.length)
              .mapToObj(b -> pairs[b] == 0 ? 0 : bands.get(b).weight() / pairs[b] - problem.shift())
              .toList();
      double nats = length.nats(bands.size(), score, baseline.score());
      candidates.add(new Candidate(k, score, nats, densities, k == Math.min(chosen, maxK)));
    }
    return candidates;
  }

  /** The number of cells in each band, which is its area unless degrees are corrected for. */
  private long[] pairs(Segmenter segmenter, List<Totals> bands) {
    return problem.model() == Model.DEGREE_CORRECTED
        ? Exposure.uniform(problem.graph().shape()).areas(segmenter.corners(bands.size()))
        : bands.stream().mapToLong(band -> (long) band.area()).toArray();
  }
}
