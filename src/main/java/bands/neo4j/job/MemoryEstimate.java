package bands.neo4j.job;

import bands.graph.GraphSize;

/**
 * What {@code bands.discover.estimate} reports.
 *
 * @param size counts the arcs as its edges, as they are not merged yet
 * @param writeBytes what a write in one transaction takes, beside the computation
 */
public record MemoryEstimate(
    GraphSize size, long computeBytes, long writeBytes, boolean fitsOneTransaction) {}
