package bands.discovery.order;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.Partition;
import bands.graph.Permutations;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Keeps dense clusters together at every scale.
 *
 * <p>It clusters the graph into a hierarchy, at a density that falls fourfold with each level. It
 * orders the children of each cluster by their normalised Fiedler vector, and turns each cluster to
 * face its neighbours. {@link Smoothing} then mends the seams. Density is weight per pair, as in
 * the bands: with modularity's weight per degree, each hub would be buried among its leaves. The
 * degree-corrected model wants just that, so for it a node's size is its total weight. A level
 * takes O(edges).
 */
public final class MultilevelOrder {
  // The first level's density, as a share of an edge's mean weight. Variants take turns at these.
  private static final double[] FIRST_DENSITIES = {0.1, 0.3, 0.03};
  private static final double FALL = 4;
  // A level must merge at least this share of its nodes.
  private static final double LEAST_MERGED = 0.05;
  // Links between clusters count only beyond this multiple of the median density. The others keep
  // a trace of their weight, so that the clusters stay connected.
  private static final double NOISE_MARGIN = 2;
  private static final double TRACE = 0.02;

  private final boolean byStrength;
  private final double firstDensity;
  private final Random random;
  private final Workers workers;
  private final Monitor monitor;

  private MultilevelOrder(boolean byStrength, int variant, long seed, Workers workers) {
    this.byStrength = byStrength;
    this.firstDensity = FIRST_DENSITIES[variant % FIRST_DENSITIES.length];
    this.random = new Random(HashCommon.murmurHash3(seed) + variant);
    this.workers = workers;
    this.monitor = workers.monitor();
  }

  /**
   * Variants, from 0, give different orders of about the same quality.
   *
   * @param byStrength whether a node's size is its total weight, as against 1
   */
  public static Ordering order(
      Graph graph, boolean byStrength, int variant, long seed, Workers workers) {
    return ByComponent.order(
        graph,
        workers.monitor(),
        new MultilevelOrder(byStrength, variant, seed, workers)::orderConnected);
  }

  /** The bytes that ordering takes, beside the graph. */
  public static long bytes(GraphSize size) {
    return size.bytes(90, 44, 16);
  }

  private Ordering orderConnected(Graph graph) {
    ClusterTree hierarchy = new ClusterTree(graph.nodeCount());
    Graph level = graph;
    double[] sizes = new double[graph.nodeCount()];
    double[] strengths = graph.strengths();
    double weight = Arrays.stream(strengths).sum() / 2;
    double meanStrength = 2 * weight / sizes.length;
    Arrays.setAll(sizes, node -> byStrength ? strengths[node] / meanStrength : 1);
    double lowest = weight / graph.shape().cells();
    double density = Math.max(lowest, firstDensity * weight / graph.edgeCount());
    for (; level.nodeCount() > 1; density = Math.max(lowest, density / FALL)) {
      Partition clustering = DensityClustering.of(level, sizes, density, random, monitor);
      boolean stuck = clustering.count() > (1 - LEAST_MERGED) * level.nodeCount();
      if (stuck && density > lowest) {
        continue;
      }
      clustering = stuck ? Partition.of(new int[level.nodeCount()]) : clustering;
      int[] labels = clustering.labels();
      int count = clustering.count();
      hierarchy.addLevel(
          labels,
          count,
          orderChildren(level, level == graph, sizes, Groups.of(labels, count, monitor)));
      sizes = clustering.sums(sizes);
      level = Graphs.contract(level, labels, count, monitor);
    }
    return new Ordering(
        new Smoothing(graph, monitor).improve(hierarchy.arrange(graph, workers)), true);
  }

  /** The nodes of the level, cluster by cluster, each cluster in its own order. */
  private int[] orderChildren(Graph level, boolean finest, double[] sizes, Groups clusters) {
    IntFunction<Graph> subgraphs = Graphs.subgraphs(level, clusters, monitor);
    int[] children = new int[level.nodeCount()];
    IntConsumer orderCluster =
        cluster -> {
          int start = clusters.start(cluster);
          int[] inside = Permutations.identity(clusters.size(cluster));
          if (inside.length > 2) {
            Graph part = subgraphs.apply(cluster);
            Graph guide =
                finest ? part : sharpened(part, child -> sizes[clusters.member(start + child)]);
            inside = FiedlerOrder.NORMALISED.order(guide, monitor).nodes();
          }
          for (int i = 0; i < inside.length; i++) {
            children[start + i] = clusters.member(start + inside[i]);
          }
        };
    // Waking a thread costs more than a few small clusters do.
    int stripes = Math.min(clusters.count(), level.nodeCount() / 256 + 1);
    workers.run(
        stripes,
        stripe ->
            IntStream.iterate(stripe, c -> c < clusters.count(), c -> c + stripes)
                .forEach(orderCluster));
    return children;
  }

  /** Favours dense links between clusters, since thin random ones would fold the order. */
  private static Graph sharpened(Graph part, IntToDoubleFunction sizes) {
    double highest = part.highestWeight();
    double noise = NOISE_MARGIN * medianDensity(part, sizes);
    return part.reweighted(
        (first, second, weight) -> {
          double pairs = sizes.applyAsDouble(first) * sizes.applyAsDouble(second);
          double share = Math.max(weight - noise * pairs, TRACE * weight) / highest;
          double density = share / pairs;
          return Math.max(share * density * density, 1e-60);
        });
  }

  /** Over all pairs of children, so it is 0 unless most of them are joined. */
  private static double medianDensity(Graph part, IntToDoubleFunction sizes) {
    long middle = part.shape().cells() / 2;
    if (part.edgeCount() <= middle) {
      return 0;
    }
    double[] densities = new double[part.edgeCount()];
    for (int child = 0, edge = 0; child < part.nodeCount(); child++) {
      for (int e = part.start(child); e < part.end(child) && part.neighbour(e) < child; e++) {
        densities[edge++] =
            part.weight(e) / (sizes.applyAsDouble(child) * sizes.applyAsDouble(part.neighbour(e)));
      }
    }
    Arrays.sort(densities);
    return densities[(int) (densities.length - 1 - middle)];
  }
}
