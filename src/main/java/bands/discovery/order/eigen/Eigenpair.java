package bands.discovery.order.eigen;

/** An eigenvalue with its vector, and whether they met the solver's tolerance. */
@SuppressWarnings("ArrayRecordComponent")
public record Eigenpair(double value, double[] vector, boolean didConverge) {}
