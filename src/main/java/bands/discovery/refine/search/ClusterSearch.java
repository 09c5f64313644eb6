package bands.discovery.refine.search;

import bands.discovery.border.ExactBorders;
import bands.discovery.refine.PricedOrder;
import bands.discovery.segment.Segmenter;
import bands.discovery.segment.Totals;
import bands.graph.Effort;
import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.model.Model;
import bands.parallel.Workers;

/**
 * Runs the first rounds of the search on clusters instead of nodes, while a large graph's
 * multilevel order is being made. Safro, Ron and Brandt refine coarse levels in this way for the
 * minimum linear arrangement.
 *
 * <p>Each cluster is one node of a contracted graph, and is as wide as its members together. An
 * ordinary {@link Chain} orders those nodes by the model's own score. Its rounds are cheap, and one
 * of its moves shifts a whole group, so it settles the outer bands far sooner than rounds on the
 * graph itself would. It then reports how many of those it has saved.
 *
 * <p>An instance serves one start order. The constants were chosen by trial.
 */
public final class ClusterSearch {
  /**
   * The bands that are fitted to the clusters, for any higher k. The innermost bands lie within the
   * clusters, and fitting more than these gives worse orders.
   */
  private static final int BANDS = 3;

  /** Searching the clusters takes the place of at most so many rounds. */
  private static final int MOST_ROUNDS_SAVED = 12;

  /** It leaves at least so many rounds to the nodes, which must settle within their clusters. */
  private static final int LEAST_ROUNDS_ON_NODES = 10;

  /**
   * Clusters with more nodes than this, on average, save fewer rounds in proportion. Much of the
   * work then lies inside them, where only the rounds on the nodes reach.
   */
  private static final int NODES_OF_SMALL_CLUSTER = 10;

  /** The clusters get this share of the work that the saved rounds would have taken. */
  private static final double SHARE_OF_SAVED_WORK = 0.22;

  /** The clusters gain next to nothing after this many rounds for each saved one. */
  private static final int MOST_ROUNDS_PER_SAVED = 3;

  private final Model model;
  private final GraphSize whole;
  private final int roundsToSave;
  private final long seed;
  private final Workers workers;
  private double workCovered;

  /**
   * Prepares to search the clusters of a graph.
   *
   * @param k the number of bands for which the nodes are to be ordered
   * @param rounds the rounds of the whole search, on the clusters and on the nodes
   */
  public ClusterSearch(Graph graph, Model model, int k, int rounds, long seed, Workers workers) {
    this.model = model;
    this.seed = seed;
    this.workers = workers;
    whole = GraphSize.of(graph);
    // With too few bands, the clusters would be ordered for bands that the result does not have.
    roundsToSave =
        k <= BANDS ? 0 : Math.max(0, Math.min(MOST_ROUNDS_SAVED, rounds - LEAST_ROUNDS_ON_NODES));
  }

  /** Returns the bytes that the search takes on the largest level of clusters that it accepts. */
  public static long bytes(GraphSize size, int concurrency) {
    GraphSize clusters = Effort.largestSearchedClusters(size);
    return clusters.graphBytes()
        + Math.max(
            ExactBorders.bytes(clusters, concurrency), Search.bytes(clusters, BANDS, concurrency));
  }

  /** Returns whether there are enough rounds and bands for {@link #improve} to be of use. */
  public boolean isWorthwhile() {
    return roundsToSave > 0;
  }

  /**
   * Returns a better order of one component's clusters.
   *
   * @param component the size of the component before it was contracted
   * @param sizes the size of each cluster, in which an average node counts as 1
   */
  public int[] improve(GraphSize component, Graph clusters, double[] sizes, int[] order) {
    Exposure exposure = Exposure.bySize(sizes, order);
    Segmenter segmenter =
        new Segmenter(
            new ExactBorders(clusters, order, exposure, workers), model, workers.monitor());
    int[][] corners = segmenter.corners(BANDS);
    if (corners.length == 0) {
      return order;
    }
    double[] weights = segmenter.totals(BANDS).stream().mapToDouble(Totals::weight).toArray();
    double perSaved = SHARE_OF_SAVED_WORK * component.work() / GraphSize.of(clusters).work();
    int rounds = (int) Math.ceil(roundsToSave * Math.min(MOST_ROUNDS_PER_SAVED, perSaved));
    Chain chain =
        new Chain(
            new PricedOrder(clusters, model, order, exposure, corners, weights),
            rounds,
            seed,
            workers);
    chain.advanceTo(rounds);
    double nodesPerCluster = (double) component.nodes() / clusters.nodeCount();
    workCovered += component.work() * Math.min(1, NODES_OF_SMALL_CLUSTER / nodesPerCluster);
    return chain.bestOrder();
  }

  /**
   * Returns how many rounds the search on the nodes can leave out. That depends on the share of the
   * graph whose clusters were searched, and on their size.
   */
  public int roundsSaved() {
    return (int) Math.round(roundsToSave * workCovered / Math.max(1, whole.work()));
  }
}
