package bands.discovery.order.eigen;

/**
 * An eigenvalue with its eigenvector.
 *
 * @param didConverge whether the solver met its tolerance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Eigenpair(double value, double[] vector, boolean didConverge) {}
