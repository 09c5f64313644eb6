package bands.community.levels;

import bands.graph.Partition;

/**
 * A partition of the original nodes.
 *
 * @param seedLevel the level of the seeds that it continues, or {@link #UNSEEDED}
 */
public record Level(Partition parts, double resolution, int seedLevel) {
  public static final int UNSEEDED = -1;

  /** The bytes of a level and its ids. No estimate can tell how many levels there will be. */
  static long bytes(Partition parts) {
    return 4L * parts.labels().length + 8L * parts.count();
  }
}
