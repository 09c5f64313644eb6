package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Permutations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code L x = target} roughly, where L is the Laplacian of a connected graph. {@link
 * Lobpcg} uses it as its preconditioner.
 *
 * <p>The method is aggregation multigrid with Notay's K-cycle. A Gauss-Seidel sweep quickly removes
 * the errors that differ between neighbours, but hardly those that spread across the graph. So
 * between a forward and a backward sweep, the remaining error is solved for on a smaller graph
 * whose nodes are {@link Aggregates}. That graph has a multigrid of its own, and so on down.
 */
final class Multigrid {
  /**
   * A coarser level has at most this share of the edges of the finer one. It is solved up to twice
   * for each solve of the finer one, so a share below a half keeps the time linear.
   */
  private static final double EDGE_SHARE = 0.4;

  /** A first step that divides the squared residual by this, its length by 4, needs no second. */
  private static final double ENOUGH_REDUCTION = 16;

  /** A second direction with less than this share of the first one's energy is rounding error. */
  private static final double LEAST_ENERGY_SHARE = 1e-12;

  private final Laplacian laplacian;

  private final @Nullable CoarseLevel coarse;

  Multigrid(Graph graph, Monitor monitor) {
    this.laplacian = new Laplacian(graph, monitor);
    this.coarse = coarsen(graph, monitor);
  }

  /**
   * Contracts aggregates again and again until few enough edges are left. It gives null if only one
   * node is left then.
   */
  private static @Nullable CoarseLevel coarsen(Graph graph, Monitor monitor) {
    int[] labels = Permutations.identity(graph.nodeCount());
    Graph current = graph;
    while (current.edgeCount() > EDGE_SHARE * graph.edgeCount()) {
      Aggregates aggregates = new Aggregates(current, monitor);
      Arrays.setAll(labels, node -> aggregates.labels()[labels[node]]);
      current = Graphs.contract(current, aggregates.labels(), aggregates.count(), monitor);
    }
    return current.nodeCount() < 2
        ? null
        : new CoarseLevel(labels, new Multigrid(current, monitor));
  }

  Laplacian laplacian() {
    return laplacian;
  }

  /** Overwrites x with a rough solution. */
  void solve(double[] target, double[] x) {

    laplacian.relaxForward(target, x);
    if (coarse != null) {
      Arrays.fill(coarse.residual, 0);
      for (int node = 0; node < x.length; node++) {
        coarse.residual[coarse.labels[node]] += laplacian.residualAfterForward(node, x);
      }
      double[] correction = coarse.solve();
      for (int node = 0; node < x.length; node++) {
        x[node] += correction[coarse.labels[node]];
      }
    }
    laplacian.relaxBackward(target, x);
  }

  /** The next coarser level, with the vectors that solving on it needs. */
  private static final class CoarseLevel {
    /** For each node of the finer level, the node of this level that holds it. */
    private final int[] labels;

    private final Multigrid level;
    private final double[] residual;
    private final double[] first;
    private final double[] second;
    private final double[] product;

    CoarseLevel(int[] labels, Multigrid level) {
      this.labels = labels;
      this.level = level;
      residual = new double[level.laplacian.size()];
      first = new double[residual.length];
      second = new double[residual.length];
      product = new double[residual.length];
    }

    /**
     * Solves for the residual by one or two conjugate gradient steps, each in the direction that
     * this level's multigrid suggests. The next call overwrites the array that it gives.
     */
    double[] solve() {
      level.solve(residual, first);
      level.laplacian.multiply(first, product);
      double firstEnergy = Vectors.dot(first, product);
      if (!(firstEnergy > 0)) {
        return first;
      }
      double firstStep = Vectors.dot(first, residual) / firstEnergy;
      double before = Vectors.dot(residual, residual);
      Vectors.blend(residual, 1, product, -firstStep);
      double secondStep = 0;
      if (Vectors.dot(residual, residual) > before / ENOUGH_REDUCTION) {
        level.solve(residual, second);
        Vectors.blend(second, 1, first, -Vectors.dot(second, product) / firstEnergy);
        level.laplacian.multiply(second, product);
        double secondEnergy = Vectors.dot(second, product);
        secondStep =
            secondEnergy > LEAST_ENERGY_SHARE * firstEnergy
                ? Vectors.dot(second, residual) / secondEnergy
                : 0;
      }
      Vectors.blend(first, firstStep, second, secondStep);
      return first;
    }
  }
}
