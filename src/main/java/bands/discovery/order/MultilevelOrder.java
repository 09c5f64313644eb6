package bands.discovery.order;

import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.graph.NodeMoves;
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
import org.jspecify.annotations.Nullable;

/**
 * A start order that keeps dense clusters together at every scale.
 *
 * <p>It clusters the nodes with {@link DensityClustering}, contracts each cluster to one node, and
 * repeats that at a falling density until one cluster is left. The children of each cluster are
 * ordered by their normalised Fiedler vector. The {@link ClusterTree} then turns each cluster to
 * face its neighbours, and {@link Smoothing} mends the seams between clusters. A level takes
 * O(edges). In a large graph, a {@link Refiner} may improve the order of one level. The constants
 * were chosen by trial.
 *
 * <p>Density is weight per pair of nodes, as in the bands. Modularity would measure a node by its
 * strength instead, and so bury each hub among its leaves. The degree-corrected model wants just
 * that, so for it a node's size is its strength.
 */
public final class MultilevelOrder {
  /**
   * The density of the first level, as a share of an edge's mean weight. The variants of the order
   * take these values in turn.
   */
  private static final double[] FIRST_DENSITIES = {0.1, 0.3, 0.03};

  /** From one level to the next, the density is divided by this. */
  private static final double DENSITY_DIVISOR = 4;

  /** A clustering becomes a level only if it lowers the number of nodes by at least this share. */
  private static final double LEAST_MERGED = 0.05;

  /** Up to this multiple of the median density, the weight between two clusters counts as noise. */
  private static final double NOISE_MARGIN = 2;

  /**
   * An edge that is all noise keeps this share of its weight, so that the graph stays connected.
   */
  private static final double SHARE_KEPT_OF_NOISE = 0.02;

  /** A reweighted edge weighs at least this, far enough from 0 that products do not underflow. */
  private static final double LEAST_WEIGHT = 1e-60;

  /** A task orders about this many nodes. For fewer, waking a thread costs more than it saves. */
  private static final int NODES_PER_TASK = 256;

  /** Improves the order of a component's clusters, before their members are laid out. */
  @FunctionalInterface
  public interface Refiner {
    /**
     * Returns the improved order.
     *
     * @param component the size of the component before it was contracted
     * @param sizes the size of each cluster, in which an average node counts as 1
     */
    int[] improve(GraphSize component, Graph clusters, double[] sizes, int[] order);
  }

  private final boolean byStrength;
  private final @Nullable Refiner refiner;
  private final double firstDensity;
  private final Random random;
  private final Workers workers;
  private final Monitor monitor;

  private MultilevelOrder(
      boolean byStrength, int variant, long seed, @Nullable Refiner refiner, Workers workers) {
    this.byStrength = byStrength;
    this.refiner = refiner;
    this.firstDensity = FIRST_DENSITIES[variant % FIRST_DENSITIES.length];
    this.random = new Random(HashCommon.murmurHash3(seed) + variant);
    this.workers = workers;
    this.monitor = workers.monitor();
  }

  /**
   * Orders the graph's nodes.
   *
   * @param byStrength whether a node's size is its strength; otherwise every node has size 1
   * @param variant a number from 0. Different variants give different orders of about equal
   *     quality.
   * @param refiner is given one level of each large component, or null to refine none
   */
  public static Ordering order(
      Graph graph,
      boolean byStrength,
      int variant,
      long seed,
      @Nullable Refiner refiner,
      Workers workers) {
    return ByComponent.order(
        graph,
        workers.monitor(),
        new MultilevelOrder(byStrength, variant, seed, refiner, workers)::orderConnected);
  }

  /**
   * Estimates the bytes that ordering takes, beside the graph.
   *
   * @param refining the bytes of the refiner, with the level that it is given
   */
  public static long bytes(GraphSize size, long refining) {
    long componentCopy = size.graphBytes();
    long componentsAndOrder = size.perNode(4 * Integer.BYTES);
    long sizesAndStrengths = size.perNode(2 * Double.BYTES);
    long nodeMoves = NodeMoves.bytes(size);
    // A contracted level has weights, and is built from a list of its cells.
    long contractedLevel = size.perEdge(3 * (Integer.BYTES + Double.BYTES));
    // This is an allowance: the arrays shrink from level to level, at a rate that is not known.
    long clusterTree = size.perNode(26);
    return componentCopy
        + componentsAndOrder
        + sizesAndStrengths
        + Math.max(nodeMoves + contractedLevel, refining)
        + clusterTree;
  }

  private Ordering orderConnected(Graph graph) {
    double[] sizes = new double[graph.nodeCount()];
    double[] strengths = graph.strengths();
    double weight = Arrays.stream(strengths).sum() / 2;
    double meanStrength = 2 * weight / sizes.length;
    Arrays.setAll(sizes, node -> byStrength ? strengths[node] / meanStrength : 1);
    // The density never falls below that of the whole graph.
    double lowest = weight / graph.shape().cells();
    double first = Math.max(lowest, firstDensity * weight / graph.edgeCount());
    int[] order = arrange(graph, sizes, first, lowest, true);
    return new Ordering(new Smoothing(graph, monitor).improve(order), true);
  }

  /**
   * Clusters a graph level by level, from the first density down to the lowest, and reads the order
   * from the tree. A level that is to be refined ends the tree: it is ordered as a graph of its
   * own.
   *
   * @param original whether the graph's nodes are the original ones, and not clusters
   */
  private int[] arrange(
      Graph graph, double[] nodeSizes, double first, double lowest, boolean original) {
    ClusterTree tree = new ClusterTree(graph.nodeCount());
    Graph level = graph;
    double[] sizes = nodeSizes;
    for (double density = first;
        level.nodeCount() > 1;
        density = Math.max(lowest, density / DENSITY_DIVISOR)) {
      if (original
          && refiner != null
          && Effort.searchesClusters(GraphSize.of(graph), GraphSize.of(level))) {
        int[] rough = arrange(level, sizes, density, lowest, false);
        int[] improved = refiner.improve(GraphSize.of(graph), level, sizes, rough);
        tree.addLevel(new int[level.nodeCount()], 1, improved);
        break;
      }
      Partition clustering = DensityClustering.of(level, sizes, density, random, monitor);
      boolean stuck = clustering.count() > (1 - LEAST_MERGED) * level.nodeCount();
      if (stuck && density > lowest) {
        continue;
      }
      // If hardly anything merges even at the lowest density, all that is left becomes the root.
      clustering = stuck ? Partition.of(new int[level.nodeCount()]) : clustering;
      int[] labels = clustering.labels();
      int count = clustering.count();
      Groups clusters = Groups.of(labels, count, monitor);
      tree.addLevel(
          labels, count, orderChildren(level, original && level == graph, sizes, clusters));
      sizes = clustering.sums(sizes);
      level = Graphs.contract(level, labels, count, monitor);
    }
    return tree.arrange(graph, workers);
  }

  /** Lists the nodes of a level cluster by cluster, each cluster in its own Fiedler order. */
  private int[] orderChildren(Graph level, boolean finest, double[] sizes, Groups clusters) {
    IntFunction<Graph> subgraphs = Graphs.subgraphs(level, clusters, monitor);
    int[] children = new int[level.nodeCount()];
    IntConsumer orderCluster =
        cluster -> {
          int start = clusters.start(cluster);
          int[] inside = Permutations.identity(clusters.size(cluster));
          if (inside.length > 2) {
            Graph part = subgraphs.apply(cluster);
            Graph reweighted =
                finest
                    ? part
                    : favourDenseEdges(part, child -> sizes[clusters.member(start + child)]);
            inside = FiedlerOrder.NORMALISED.order(reweighted, monitor).nodes();
          }
          for (int i = 0; i < inside.length; i++) {
            children[start + i] = clusters.member(start + inside[i]);
          }
        };
    int tasks = Math.min(clusters.count(), level.nodeCount() / NODES_PER_TASK + 1);
    workers.run(
        tasks,
        task ->
            IntStream.iterate(task, c -> c < clusters.count(), c -> c + tasks)
                .forEach(orderCluster));
    return children;
  }

  /**
   * Reweights the edges between the children of one cluster. It takes the noise off each weight,
   * and multiplies the rest by the square of its density. Large children are joined by many random
   * edges, which would otherwise fold the order.
   */
  private static Graph favourDenseEdges(Graph part, IntToDoubleFunction sizes) {
    double highest = part.highestWeight();
    double noise = NOISE_MARGIN * medianDensity(part, sizes);
    return part.reweighted(
        (first, second, weight) -> {
          double pairs = sizes.applyAsDouble(first) * sizes.applyAsDouble(second);
          double share = Math.max(weight - noise * pairs, SHARE_KEPT_OF_NOISE * weight) / highest;
          double density = share / pairs;
          return Math.max(share * density * density, LEAST_WEIGHT);
        });
  }

  /**
   * Gives the median density between two children. Pairs without an edge count too, so it is 0
   * unless most pairs have one.
   */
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
