package bands.around;

/**
 * A node that the rings are drawn around.
 *
 * @param weight how much it counts beside the other sources; positive and finite
 */
public record Source(int key, double weight) {}
