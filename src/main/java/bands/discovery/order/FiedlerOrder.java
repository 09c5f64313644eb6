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
 * The paper's start order. It sorts the nodes of each component by their values in the Fiedler
 * vector, which is the eigenvector of the second-smallest eigenvalue of the graph's Laplacian. That
 * vector gives close values to nodes that are joined.
 *
 * <p>Three rules make the order repeat. Components go by falling size, and then by their lowest
 * node. The vector's sign is chosen so that a component's lowest node is at or below zero. Nodes
 * with equal values go in breadth-first order from that node.
 */
public final class FiedlerOrder {
  /**
   * The order as the paper defines it. Its tolerance is tight, because it may be the final order.
   * The solver usually needs a few dozen iterations, far fewer than the limit.
   */
  public static final FiedlerOrder ACCURATE = new FiedlerOrder(false, 1e-6, 1000);

  /**
   * The order by the normalised Laplacian. It weighs each node by its strength, so that the vector
   * does not gather on a few dangling nodes. It is only ever a start, so a rough vector is enough.
   */
  static final FiedlerOrder NORMALISED = new FiedlerOrder(true, 1e-2, 50);

  /** Up to this many nodes, a dense matrix is solved directly. The value was chosen by trial. */
  private static final int LARGEST_DENSE = 48;

  private final boolean normalised;
  private final double tolerance;
  private final int maxIterations;

  private FiedlerOrder(boolean normalised, double tolerance, int maxIterations) {
    this.normalised = normalised;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** Estimates the bytes that ordering takes, beside the graph. */
  public static long bytes(GraphSize size) {
    long componentCopy = size.graphBytes();
    long componentsAndOrder = size.perNode(4 * Integer.BYTES);
    return componentCopy + componentsAndOrder + Lobpcg.bytes(size);
  }

  /** Gives the normalised order. It only starts the search, so it always counts as converged. */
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
      Vectors.scale(vector, -1);
    }
    return new Ordering(Permutations.sortedBy(vector), pair.didConverge());
  }

  /** Computes the Fiedler value and vector of a connected graph of two or more nodes. */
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
