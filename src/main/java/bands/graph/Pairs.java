package bands.graph;

/** Packs a pair of nodes into one long, which can be the key of a primitive set or map. */
public final class Pairs {
  private Pairs() {}

  /** Gives the key of a pair. It does not depend on which of the two nodes comes first. */
  public static long key(int first, int second) {
    return (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
  }
}
