package bands.graph;

/** Pairs of nodes as keys of primitive sets and maps. */
public final class Pairs {
  private Pairs() {}

  /** The same key for either order of the two nodes. */
  public static long key(int first, int second) {
    return (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
  }
}
