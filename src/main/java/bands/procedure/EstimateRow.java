package bands.procedure;

/** The row of bands.discover.estimate. */
public record EstimateRow(
    long nodeCount,
    long relationshipCount,
    long computeBytes,
    long writeBytes,
    String requiredMemory,
    boolean fitsOneTransaction) {}
