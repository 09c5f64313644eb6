package bands.discovery.order;

/** An eigenvalue with its vector, and whether they met the solver's tolerance. */
@SuppressWarnings("ArrayRecordComponent")
public record Eigenpair(double value, double[] vector, boolean didConverge) {}
