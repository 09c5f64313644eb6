package bands.procedure;

import java.util.List;

/** A row of bands.profile. */
public record ProfileRow(
    long k, double score, double descriptionLength, List<Double> densities, boolean best) {}
