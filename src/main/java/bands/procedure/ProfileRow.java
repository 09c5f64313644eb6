package bands.procedure;

import bands.discovery.Candidate;
import java.util.List;
import java.util.stream.Stream;

/**
 * A row of {@code bands.profile}, which describes the best bands for one k. The column {@code best}
 * marks the k that a discovery would choose, or the last row if that k is higher still.
 */
public record ProfileRow(
    long k, double score, double descriptionLength, List<Double> densities, boolean best) {
  static Stream<ProfileRow> all(List<Candidate> candidates) {
    int best = Candidate.best(candidates).k();
    return candidates.stream()
        .map(
            row ->
                new ProfileRow(
                    row.k(),
                    row.score(),
                    row.descriptionLength(),
                    row.densities(),
                    row.k() == best));
  }
}
