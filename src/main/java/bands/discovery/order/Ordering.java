package bands.discovery.order;

/**
 * An order of a graph's nodes.
 *
 * @param nodes the node at each position
 * @param didConverge false if an eigenvector behind it stopped short of its tolerance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ordering(int[] nodes, boolean didConverge) {}
