package bands.discovery;

import java.util.Comparator;
import java.util.List;

/**
 * The best k bands on an order that all values of k share.
 *
 * @param densities one for each band, so fewer than k if the order has fewer distinct bands
 * @param chosen whether a discovery without k gives this many bands. If that gives more than the
 *     profile holds, the last candidate is marked.
 */
public record Candidate(
    int k, double score, double descriptionLength, List<Double> densities, boolean chosen) {
  /** A candidate that is not marked as chosen. */
  public Candidate(int k, double score, double descriptionLength, List<Double> densities) {
    this(k, score, descriptionLength, densities, false);
  }

  /** The chosen one. If none is, the one with the shortest description; of equals, the first. */
  public static Candidate best(List<Candidate> candidates) {
    return candidates.stream()
        .min(
            Comparator.comparing((Candidate candidate) -> !candidate.chosen)
                .thenComparingDouble(Candidate::descriptionLength))
        .orElseThrow();
  }
}
