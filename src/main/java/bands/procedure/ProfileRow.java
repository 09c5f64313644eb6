package bands.procedure;

import bands.discovery.Candidate;
import java.util.List;
import java.util.stream.Stream;

/** A row of bands.profile. */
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
