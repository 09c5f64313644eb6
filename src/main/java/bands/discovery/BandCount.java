package bands.discovery;

import bands.border.Borders;
import bands.graph.Monitor;
import bands.model.DescriptionLength;
import bands.model.Model;
import bands.segment.Fit;
import bands.segment.Segmenter;
import bands.segment.Totals;
import java.util.ArrayList;
import java.util.List;

/** Chooses the number of bands for an order. */
record BandCount(
    Problem problem, Borders borders, Fit baseline, DescriptionLength length, Monitor monitor) {
  /** Tries more bands only while the most that were tried are the best. */
  int choose() {
    for (int maxK = Footprint.ASSUMED_BANDS; ; maxK = Math.min(2 * maxK, Options.MAX_BANDS)) {
      int k = Candidate.best(candidates(maxK)).k();
      if (k < maxK || maxK == Options.MAX_BANDS) {
        return k;
      }
    }
  }

  List<Candidate> candidates(int maxK) {
    Segmenter segmenter = new Segmenter(borders, problem.model(), monitor);
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 1; k <= maxK; k++) {
      monitor.progress("borders", (k - 1.0) / maxK);
      List<Totals> bands = segmenter.totals(k);
      double score =
          Math.min(
              problem.model() == Model.GAUSSIAN ? 0 : Double.MAX_VALUE,
              baseline.score() + Totals.gain(problem.model(), bands));
      List<Double> densities =
          bands.stream()
              .map(band -> band.area() == 0 ? 0 : band.weight() / band.area() - problem.shift())
              .toList();
      candidates.add(
          new Candidate(k, score, length.nats(bands.size(), score, baseline.score()), densities));
    }
    return candidates;
  }
}
