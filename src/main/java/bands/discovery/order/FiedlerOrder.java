package bands.discovery.order;

import bands.discovery.order.eigen.DenseEigen;
import bands.discovery.order.eigen.Eigenpair;
import bands.discovery.order.eigen.Lobpcg;
import bands.discovery.order.eigen.Vectors;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Permutations;
import java.util.Arrays;

/**
 * The paper's order: nodes by their entry in the eigenvector of the second-smallest eigenvalue of
 * the Laplacian, one component after the other.
 *
 * <p>Components go by falling size, then by their lowest node. The sign puts a component's lowest
 * node at or below zero, and equal entries go in breadth-first order from that node.
 */
public final class FiedlerOrder {
  /** The order in its own right. */
  public static final FiedlerOrder ACCURATE = new FiedlerOrder(false, 1e-6, 1000);

  /** Weighs each node by its strength, so that the vector does not gather on dangling nodes. */
  static final FiedlerOrder NORMALISED = new FiedlerOrder(true, 1e-2, 50);

  private static final int LARGEST_DENSE = 48;

  private final boolean normalised;
  private final double tolerance;
  private final int maxIterations;

  private FiedlerOrder(boolean normalised, double tolerance, int maxIterations) {
    this.normalised = normalised;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** The bytes that ordering takes, beside the graph. */
  public static long bytes(GraphSize size) {
    return size.bytes(130, 28, 16);
  }

  /** The normalised order. It only starts the search, so it need not converge. */
  public static Ordering normalisedStart(Graph graph, Monitor monitor) {
    return new Ordering(NORMALISED.order(graph, monitor).nodes(), true);
  }

  public Ordering order(Graph graph, Monitor monitor) {
    return ByComponent.order(graph, monitor, component -> orderConnected(component, monitor));
  }

  private Ordering orderConnected(Graph graph, Monitor monitor) {
    Eigenpair pair = eigenpair(graph, monitor);
    double[] vector = pair.vector();
    if (vector[0] > 0) {
      Vectors.blend(vector, -1, vector, 0);
    }
    return new Ordering(Permutations.sortedBy(vector), pair.didConverge());
  }

  /** The Fiedler value and vector of a connected graph of two or more nodes. */
  public Eigenpair eigenpair(Graph graph, Monitor monitor) {
    double[] masses = graph.strengths();
    if (!normalised) {
      Arrays.fill(masses, 1);
    }
    return graph.nodeCount() <= LARGEST_DENSE
        ? DenseEigen.fiedler(graph, masses)
        : new Lobpcg(graph, masses, monitor).solve(tolerance, maxIterations);
  }
}
