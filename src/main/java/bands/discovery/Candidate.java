package bands.discovery;

import java.util.Comparator;
import java.util.List;

/**
 * One row of a profile: the best k bands on an order that all values of k share.
 *
 * @param descriptionLength the nats needed to send the graph by way of these bands; shorter is
 *     better
 * @param densities the density of each band. There are fewer than k if the order has fewer bands of
 *     different density.
 * @param chosen whether a discovery without k gives this many bands. If it gives more than the
 *     profile holds, the last candidate is marked.
 */
public record Candidate(
    int k, double score, double descriptionLength, List<Double> densities, boolean chosen) {
  /** Creates a candidate that is not marked as chosen. */
  public Candidate(int k, double score, double descriptionLength, List<Double> densities) {
    this(k, score, descriptionLength, densities, false);
  }

  /**
   * Returns the chosen candidate. If none is marked, it returns the first of those with the
   * shortest description.
   */
  public static Candidate best(List<Candidate> candidates) {
    return candidates.stream()
        .min(
            Comparator.comparing((Candidate candidate) -> !candidate.chosen)
                .thenComparingDouble(Candidate::descriptionLength))
        .orElseThrow();
  }
}
