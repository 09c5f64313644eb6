package bands.discovery;

import java.util.List;

/**
 * The best k bands on an order that all values of k share.
 *
 * @param densities one for each band, so fewer than k if the order has fewer distinct bands
 */
public record Candidate(int k, double score, double descriptionLength, List<Double> densities) {
  /** The one with the shortest description; of equals, the first. */
  public static Candidate best(List<Candidate> candidates) {
    return candidates.stream()
        .reduce((best, next) -> next.descriptionLength < best.descriptionLength ? next : best)
        .orElseThrow();
  }
}
