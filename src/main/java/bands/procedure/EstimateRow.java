package bands.procedure;

import bands.neo4j.job.MemoryEstimate;
import bands.neo4j.runtime.Messages;

/** The row of bands.discover.estimate. */
public record EstimateRow(
    long nodeCount,
    long relationshipCount,
    long computeBytes,
    long writeBytes,
    String requiredMemory,
    boolean fitsOneTransaction) {
  static EstimateRow of(MemoryEstimate estimate) {
    return new EstimateRow(
        estimate.size().nodes(),
        estimate.size().edges(),
        estimate.computeBytes(),
        estimate.writeBytes(),
        Messages.bytes(estimate.computeBytes())
            + " to compute, and "
            + Messages.bytes(estimate.writeBytes())
            + " more to write in one transaction",
        estimate.fitsOneTransaction());
  }
}
