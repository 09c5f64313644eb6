package bands.discovery;

import bands.discovery.border.Borders;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Segmenter;
import bands.discovery.segment.Totals;
import bands.graph.Monitor;
import bands.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes the rows of a profile: the best bands for each k on one order. All values of k share one
 * set of borders, so each further row costs little.
 */
final class Profile {
  private Profile() {}

  /**
   * Returns the best bands for each k up to maxK.
   *
   * @param chosen the k that a discovery would choose. Its row is marked, or the last row if it is
   *     above maxK.
   */
  static List<Candidate> candidates(
      Fitter fitter, Borders borders, int maxK, int chosen, Monitor monitor) {
    Problem problem = fitter.problem();
    Fit baseline = fitter.baseline();
    Segmenter segmenter = new Segmenter(borders, problem.model(), monitor);
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 1; k <= maxK; k++) {
      monitor.progress("borders", (k - 1.0) / maxK);
      List<Totals> bands = segmenter.totals(k);
      // A Gaussian score is a negated squared error, so rounding must not lift it above 0.
      double score =
          Math.min(
              problem.model() == Model.GAUSSIAN ? 0 : Double.MAX_VALUE,
              baseline.score() + Totals.gain(problem.model(), bands));
      long[] pairs = segmenter.cells(problem.graph().shape(), bands);
      // The borders were found on weights that were shifted to be positive, so the shift is undone.
      List<Double> densities =
          IntStream.range(0, pairs.length)
              .mapToObj(b -> pairs[b] == 0 ? 0 : bands.get(b).weight() / pairs[b] - problem.shift())
              .toList();
      double nats = fitter.length().nats(bands.size(), score, baseline.score());
      candidates.add(new Candidate(k, score, nats, densities, k == Math.min(chosen, maxK)));
    }
    return candidates;
  }
}
