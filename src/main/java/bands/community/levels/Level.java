package bands.community.levels;

import bands.graph.Partition;

/**
 * One level of the hierarchy.
 *
 * @param parts its communities, as a partition of all nodes
 * @param resolution the resolution at which they were found, or an estimate of it
 * @param seedLevel the level of the seeds whose ids it may inherit, or {@link #UNSEEDED}
 */
public record Level(Partition parts, double resolution, int seedLevel) {
  public static final int UNSEEDED = -1;

  /**
   * Gives the bytes of a level and its ids. They are reserved level by level, because no estimate
   * can tell how many levels there will be.
   */
  static long bytes(Partition parts) {
    long labels = (long) Integer.BYTES * parts.labels().length;
    long ids = (long) Long.BYTES * parts.count();
    return labels + ids;
  }
}
