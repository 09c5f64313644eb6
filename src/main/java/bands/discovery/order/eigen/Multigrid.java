package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Permutations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves L x = b roughly, by aggregation multigrid with Notay's K-cycle: Gauss-Seidel sweeps around
 * two conjugate gradient steps on the next level.
 *
 * <p>A level has at most 0.4 of the edges of the one above it, so time and memory stay linear even
 * where aggregation merges few edges.
 */
final class Multigrid {
  private static final double EDGE_SHARE = 0.4;

  private final Laplacian laplacian;

  private final @Nullable Coarse coarse;

  Multigrid(Graph graph, Monitor monitor) {
    this.laplacian = new Laplacian(graph, monitor);
    this.coarse = coarsen(graph, monitor);
  }

  private static @Nullable Coarse coarsen(Graph graph, Monitor monitor) {
    int[] labels = Permutations.identity(graph.nodeCount());
    Graph current = graph;
    while (current.edgeCount() > EDGE_SHARE * graph.edgeCount()) {
      Aggregates aggregates = new Aggregates(current, monitor);
      Arrays.setAll(labels, node -> aggregates.labels()[labels[node]]);
      current = Graphs.contract(current, aggregates.labels(), aggregates.count(), monitor);
    }
    return current.nodeCount() < 2 ? null : new Coarse(labels, new Multigrid(current, monitor));
  }

  Laplacian laplacian() {
    return laplacian;
  }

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

  /** The next level, with the vectors of its two steps. */
  private static final class Coarse {
    private final int[] labels;
    private final Multigrid level;
    private final double[] residual;
    private final double[] first;
    private final double[] second;
    private final double[] product;

    Coarse(int[] labels, Multigrid level) {
      this.labels = labels;
      this.level = level;
      residual = new double[level.laplacian.size()];
      first = new double[residual.length];
      second = new double[residual.length];
      product = new double[residual.length];
    }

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
      if (Vectors.dot(residual, residual) > before / 16) {
        level.solve(residual, second);
        Vectors.blend(second, 1, first, -Vectors.dot(second, product) / firstEnergy);
        level.laplacian.multiply(second, product);
        double secondEnergy = Vectors.dot(second, product);
        secondStep =
            secondEnergy > 1e-12 * firstEnergy ? Vectors.dot(second, residual) / secondEnergy : 0;
      }
      Vectors.blend(first, firstStep, second, secondStep);
      return first;
    }
  }
}
