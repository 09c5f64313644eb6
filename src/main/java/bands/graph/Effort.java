package bands.graph;

/**
 * The table of how much work each step spends on a graph of a given size. Effort depends on the
 * size alone, never on a clock or on the number of threads, so that results repeat. Most limits are
 * given in {@link GraphSize#work}, which is the number of edges plus four for each node.
 *
 * <p>The figures were chosen by trial. Each comment names the part of the benchmark that measures
 * what its figure trades off; docs/benchmarks.md says how to run a part. A change to any figure
 * changes the results for some graphs.
 */
public final class Effort {
  /**
   * Below this work, the search races {@link #MANY_CHAINS}. Les Misérables and paleo are such
   * graphs. Part {@code phases} measures the time and the score.
   */
  private static final long WORK_FOR_MANY_CHAINS = 12_000;

  /**
   * From this work on, a race costs too much and the search has one chain. Part {@code phases} has
   * fb107 and fb1912 below the limit, and facebook_combined above it.
   */
  private static final long WORK_FOR_ONE_CHAIN = 50_000;

  /**
   * From this many nodes on, luck evens out within a chain, so that a race gains little however few
   * the edges are. In part {@code phases}, this is why ca-GrQc has one chain.
   */
  private static final long NODES_FOR_ONE_CHAIN = 4_000;

  private static final int MANY_CHAINS = 16;
  private static final int FEW_CHAINS = 6;

  /** A tiny graph has few different orders, so it gets only one chain for so many nodes. */
  private static final int NODES_PER_CHAIN = 3;

  /**
   * A graph of {@link #REFERENCE_WORK} can afford this many rounds. Part {@code phases} shows the
   * outcome: the search takes under a second on all graphs from paleo to email-Enron.
   */
  private static final int REFERENCE_ROUNDS = 180;

  private static final double REFERENCE_WORK = 40_000;

  /**
   * The affordable rounds fall with this power of the work. It is below 1, so a larger graph gets
   * fewer rounds but still more time.
   */
  private static final double ROUNDS_EXPONENT = 0.66;

  private static final int LEAST_AFFORDABLE_ROUNDS = 22;
  private static final int MOST_AFFORDABLE_ROUNDS = 500;

  /**
   * A tiny graph gets only so many rounds for each node, but at least {@link
   * #LEAST_ROUNDS_OF_TINY_GRAPH}.
   */
  private static final double MOST_ROUNDS_PER_NODE = 8;

  private static final int LEAST_ROUNDS_OF_TINY_GRAPH = 30;

  /**
   * The rounds of a single chain on the largest graphs, whose time is therefore linear in their
   * size. There, twice as many rounds gain about 1% of the score. Parts {@code phases} and {@code
   * scale} measure such graphs.
   */
  private static final int LEAST_ROUNDS_OF_ONE_CHAIN = 18;

  /**
   * A single chain gets this many further rounds at a work of {@link #WORK_FOR_EXTRA_ROUNDS}. They
   * fall with the square of the work, which leaves email-Enron 24 rounds in all.
   */
  private static final int EXTRA_ROUNDS = 68;

  private static final double WORK_FOR_EXTRA_ROUNDS = 100_000;
  private static final int MOST_ROUNDS_OF_ONE_CHAIN = 80;

  /**
   * The most nodes for which the start order by triangles is tried. With more, noise outweighs the
   * gaps between the lowest eigenvalues, however the edges are weighed. Part {@code phases} has
   * 4elt below the limit and ego-twitter above it.
   */
  private static final int MOST_NODES_FOR_TRIANGLE_ORDER = 50_000;

  /**
   * From this work on, the search is short of rounds, and spends the first on clusters. Part {@code
   * phases} has 4elt below the limit and ca-CondMat above it.
   */
  private static final long WORK_FOR_CLUSTER_SEARCH = 150_000;

  /** Clusters are cheap enough to search if they take at most one part in so many of the work. */
  private static final int LEAST_SHRINKING = 3;

  /** Clusters that hold more nodes than this on average are too coarse for their order to help. */
  private static final int MOST_NODES_PER_CLUSTER = 50;

  /**
   * With more edges than this, a graph's arrays take several megabytes, and waiting for memory
   * costs more than computing. Parts {@code scale}, {@code updates} and {@code hundred} measure
   * such graphs.
   */
  private static final int MOST_EDGES_IN_CACHE = 500_000;

  /**
   * The work that the repeated tries at one level of communities may take together. Part {@code
   * communities} measures their quality, and part {@code hierarchy} their time.
   */
  private static final long WORK_FOR_COMMUNITY_TRIES = 400_000;

  private Effort() {}

  /**
   * Returns whether chains of the search differ enough, and cost little enough, to race several.
   */
  public static boolean racesChains(GraphSize size) {
    return size.work() < WORK_FOR_ONE_CHAIN && size.nodes() < NODES_FOR_ONE_CHAIN;
  }

  /** Returns the number of chains with which the search begins. */
  public static int chains(GraphSize size) {
    if (!racesChains(size)) {
      return 1;
    }
    int chains = size.work() < WORK_FOR_MANY_CHAINS ? MANY_CHAINS : FEW_CHAINS;
    return (int) Math.max(1, Math.min(chains, size.nodes() / NODES_PER_CHAIN));
  }

  /**
   * Returns the rounds that a graph of this size can afford. A race takes them all, and a repair
   * scales its effort by them.
   */
  public static int affordableRounds(GraphSize size) {
    double byWork =
        REFERENCE_ROUNDS * Math.pow(REFERENCE_WORK / Math.max(1, size.work()), ROUNDS_EXPONENT);
    double byNodes = Math.max(LEAST_ROUNDS_OF_TINY_GRAPH, MOST_ROUNDS_PER_NODE * size.nodes());
    return (int)
        Math.min(
            Math.max(LEAST_AFFORDABLE_ROUNDS, Math.min(byWork, MOST_AFFORDABLE_ROUNDS)), byNodes);
  }

  /**
   * Returns the default number of rounds of the search. A single chain takes fewer than it could
   * afford, because it gains more by spending the time on moving stretches.
   */
  public static int searchRounds(GraphSize size) {
    int affordable = affordableRounds(size);
    if (racesChains(size)) {
      return affordable;
    }
    double wanted =
        LEAST_ROUNDS_OF_ONE_CHAIN
            + EXTRA_ROUNDS * Math.pow(WORK_FOR_EXTRA_ROUNDS / Math.max(1, size.work()), 2);
    return (int) Math.min(Math.min(MOST_ROUNDS_OF_ONE_CHAIN, wanted), affordable);
  }

  /** Returns whether a connected graph gains by a search of these clusters of its nodes. */
  public static boolean searchesClusters(GraphSize graph, GraphSize clusters) {
    return graph.work() >= WORK_FOR_CLUSTER_SEARCH
        && clusters.work() * LEAST_SHRINKING <= graph.work()
        && clusters.nodes() * MOST_NODES_PER_CLUSTER >= graph.nodes();
  }

  /** Returns the most nodes and the most edges that searched clusters of this graph can have. */
  public static GraphSize largestSearchedClusters(GraphSize graph) {
    long work = graph.work() >= WORK_FOR_CLUSTER_SEARCH ? graph.work() / LEAST_SHRINKING : 0;
    return new GraphSize(Math.min(graph.nodes(), work / 4), Math.min(graph.edges(), work), true);
  }

  /** Returns whether the graph is small enough for the start order by triangles to be of use. */
  public static boolean triesTriangleOrder(GraphSize size) {
    return size.nodes() <= MOST_NODES_FOR_TRIANGLE_ORDER;
  }

  /**
   * Returns whether the graph outgrows the processor's caches, so that steps should save passes
   * over its edges and read memory in sequence.
   */
  public static boolean outgrowsCaches(GraphSize size) {
    return size.edges() > MOST_EDGES_IN_CACHE;
  }

  /** Returns the work that the repeated tries at one level of communities may take together. */
  public static long workForCommunityTries() {
    return WORK_FOR_COMMUNITY_TRIES;
  }
}
