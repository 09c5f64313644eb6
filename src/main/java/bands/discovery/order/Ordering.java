package bands.discovery.order;

/**
 * A start order of a graph's nodes.
 *
 * @param nodes the node at each position
 * @param didConverge false if the order comes from an eigenvector whose solver stopped short of its
 *     tolerance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ordering(int[] nodes, boolean didConverge) {}
