package bands.graph;

/** How much work each step spends on a graph of a given size. */
public final class Effort {
  private static final int LARGE_EDGES = 500_000;
  private static final long WORK_FOR_COMMUNITY_TRIES = 400_000;

  private Effort() {}

  /** Whether the graph outgrows the processor's caches. */
  public static boolean outgrowsCaches(GraphSize size) {
    return size.edges() > LARGE_EDGES;
  }

  /** The edges that the repeated tries at one level of communities may visit together. */
  public static long workForCommunityTries() {
    return WORK_FOR_COMMUNITY_TRIES;
  }
}
