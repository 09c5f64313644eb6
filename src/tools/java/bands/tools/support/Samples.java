package bands.tools.support;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Generated graphs. The same seed gives the same graph. */
public final class Samples {
  private Samples() {}

  /** Each pair is joined with the density of the first width that its distance is within. */
  public static Sample planted(int nodes, int[] widths, double[] densities, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList edges = new EdgeList();
    for (int node = 0; node < nodes; node++) {
      for (int band = 0; band < densities.length; band++) {
        int last = band < widths.length ? Math.min(nodes - 1, node + widths[band]) : nodes - 1;
        // Jumps over the absent pairs, so that the time is linear in the edges.
        double other = node + (band == 0 ? 0 : widths[band - 1]) + gap(random, densities[band]);
        for (; other <= last; other += gap(random, densities[band])) {
          edges.add(node, (int) other, 1);
        }
      }
    }
    return Sample.of("planted " + nodes, nodes, edges, seed);
  }

  private static double gap(SplittableRandom random, double density) {
    return density == 0
        ? Double.POSITIVE_INFINITY
        : 1 + Math.floor(Math.log1p(-random.nextDouble()) / Math.log1p(-density));
  }

  /** Three bands and noise, with ten edges for each node. */
  public static Sample banded(int nodes, long seed) {
    return planted(
        nodes, new int[] {8, 80, 800}, new double[] {0.5, 0.05, 0.002, 1.92 / nodes}, seed);
  }

  /**
   * A dense table, with arcs from its rows to its columns. A row makes about 100 choices, and some
   * make several times as many. A column's popularity falls with its number. Each row likes two
   * groups of columns, and is twenty times as ready to choose from those.
   */
  public static Sample tastes(int rows, int columns, int groups, long seed) {
    Random random = new Random(seed);
    int[] group = random.ints(columns, 0, groups).toArray();
    EdgeList edges = new EdgeList();
    for (int row = 0; row < rows; row++) {
      int first = random.nextInt(groups);
      int second = random.nextInt(groups);
      // Each column is chosen after a random wait, which is shorter the more it appeals.
      double[] waits = new double[columns];
      for (int column = 0; column < columns; column++) {
        double taste = group[column] == first || group[column] == second ? 20 : 1;
        waits[column] = random.nextExponential() * Math.pow(column + 10, 0.8) / taste;
      }
      int choices = (int) Math.min(columns / 2.0, 85 * Math.exp(0.6 * random.nextGaussian()));
      for (int column : Arrays.copyOf(Permutations.sortedBy(waits), choices)) {
        edges.add(row, rows + column, 1);
      }
    }
    return Sample.of("tastes", rows + columns, edges, seed);
  }

  /**
   * Communities of 30 to 30,000 nodes, with ten edges for each node, a fifth of which leave them.
   * Both a community's size and a node's degree follow a power law, so there are hubs.
   */
  public static EdgeList withHubs(int nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] shuffled = IntArrays.shuffle(Permutations.identity(nodes), new Random(seed));
    EdgeList edges = new EdgeList();
    for (int first = 0, size; first < nodes; first += size) {
      size =
          (int)
              Math.min(
                  nodes - first, Math.min(30_000, 30 / Math.pow(1 - random.nextDouble(), 1.2)));
      for (long edge = 0; edge < 11L * size; edge++) {
        double skewed = Math.pow(random.nextDouble(), 2.5);
        // A prime scatters the whole graph's hubs over the communities.
        int other =
            random.nextInt(5) == 0
                ? (int) (((long) (nodes * skewed)) * 1_000_003 % nodes)
                : first + (int) (size * skewed);
        edges.add(shuffled[first + random.nextInt(size)], shuffled[other], 1);
      }
    }
    return edges;
  }

  /** The size of the paper's synthetic graph: 250,000 nodes and about 279,000 edges. */
  public static Sample sparse(long seed) {
    return planted(
        250_000, new int[] {10, 1_000, 20_000}, new double[] {0.04, 4e-4, 1e-5, 1.3e-6}, seed);
  }

  /** All pairs, with noisy weights that fall with distance. */
  public static Sample complete(int nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList edges = new EdgeList();
    for (int node = 0; node < nodes; node++) {
      for (int other = node + 1; other < nodes; other++) {
        edges.add(node, other, Math.exp(-4.0 * (other - node) / nodes) + 0.5 * random.nextDouble());
      }
    }
    return Sample.of("complete " + nodes, nodes, edges, seed);
  }

  /** Paths of equal length that do not touch. */
  public static Sample paths(int count, int length, long seed) {
    EdgeList edges = new EdgeList();
    IntStream.range(0, count * length)
        .filter(node -> node % length > 0)
        .forEach(node -> edges.add(node - 1, node, 1));
    return Sample.of(count + " paths of " + length, count * length, edges, seed);
  }

  /** A two-mode graph with a heavy corner. */
  public static Graph nested(int side, int edgeCount, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] rows = IntArrays.shuffle(Permutations.identity(side), new Random(seed));
    EdgeList edges = new EdgeList();
    for (int edge = 0; edge < edgeCount; edge++) {
      edges.add(
          rows[(int) (side * Math.pow(random.nextDouble(), 2))],
          side + rows[(int) (side * Math.pow(random.nextDouble(), 2))],
          1);
    }
    return edges.toGraph(Shape.twoMode(side, side), Aggregation.MAX, Monitor.NONE);
  }
}
