package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the Fiedler vector of a large connected graph, by Knyazev's locally optimal block
 * preconditioned conjugate gradient method (LOBPCG) with a block of one vector.
 *
 * <p>It seeks the solution of {@code L x = value * masses * x} that has the lowest value and is not
 * constant. L is the graph's {@link Laplacian}. The masses are 1 for the plain Fiedler vector, and
 * the nodes' strengths for the normalised one.
 *
 * <p>Each iteration takes the best combination of three vectors: the current one, a correction that
 * {@link Multigrid} computes from its residual, and the direction of the last step. The three are
 * kept orthonormal, in the inner product that weighs each node by its mass.
 */
public final class Lobpcg {
  /**
   * The residual that rounding errors alone leave, as a share of the terms that cancel in it. It is
   * a few hundred times the precision of a double.
   */
  private static final double ROUNDING = 1e-13;

  /** A vector that shrinks below this share has lost three digits, and is projected again. */
  private static final double LEAST_REMAINDER = 1e-3;

  private final Multigrid multigrid;
  private final Laplacian laplacian;
  private final double[] masses;
  private final double totalMass;
  private final Monitor monitor;

  /** The current vector, the correction and the last direction, in this order. */
  private final double[][] basis;

  /** The product of L with each vector of the basis. */
  private final double[][] products;

  private final double[] scratch;

  public Lobpcg(Graph graph, double[] masses, Monitor monitor) {
    this.multigrid = new Multigrid(graph, monitor);
    this.laplacian = multigrid.laplacian();
    this.masses = masses;
    this.totalMass = Arrays.stream(masses).sum();
    this.monitor = monitor;
    basis = new double[3][masses.length];
    products = new double[3][masses.length];
    scratch = new double[masses.length];
  }

  /** Estimates the bytes that the solver takes, with its masses and beside the graph. */
  public static long bytes(GraphSize size) {
    long basisAndProducts = size.perNode(6 * Double.BYTES);
    long massesAndScratch = size.perNode(2 * Double.BYTES);
    long laplacian = size.perNode(Double.BYTES + Integer.BYTES);
    // This is an allowance: how fast the multigrid's levels shrink depends on the graph.
    long coarseLevels = size.perNode(34) + size.perEdge(20);
    return basisAndProducts + massesAndScratch + laplacian + coarseLevels;
  }

  /**
   * Iterates until the residual is small, or no further step is possible.
   *
   * @param tolerance the largest residual to accept, as a share of the eigenvalue
   */
  public Eigenpair solve(double tolerance, int maxIterations) {
    double[] x = basis[0];
    // The start looks random, but is the same in every call.
    Arrays.setAll(x, node -> HashCommon.murmurHash3(node + 1L) * 0x1p-63);
    orthonormalise(x);
    laplacian.multiply(x, products[0]);
    double value = Vectors.dot(x, products[0]);
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      monitor.check();
      if (isResidualSmall(value, tolerance)) {

        return new Eigenpair(value, x, true);
      }
      multigrid.solve(scratch, basis[1]);
      if (!orthonormalise(basis[1], x, basis[2])) {
        break;
      }
      laplacian.multiply(basis[1], products[1]);
      if (!improveVector(iteration == 0 ? 2 : 3)) {
        break;
      }
      value = Vectors.dot(x, products[0]);
    }
    return new Eigenpair(value, x, false);
  }

  /**
   * Computes the residual into the scratch vector, and tells whether it is within the tolerance.
   */
  private boolean isResidualSmall(double value, double tolerance) {
    double residual = 0;
    double terms = 0;
    for (int node = 0; node < scratch.length; node++) {
      scratch[node] = products[0][node] - value * masses[node] * basis[0][node];
      double term = laplacian.diagonal(node) * basis[0][node];
      double inverseMass = 1 / masses[node];
      residual += scratch[node] * scratch[node] * inverseMass;
      terms += term * term * inverseMass;
    }
    return Math.sqrt(residual) <= tolerance * value + ROUNDING * Math.sqrt(terms);
  }

  /**
   * Makes the vector orthogonal to the constant vector and to the others, and scales it to length
   * 1. It gives false if nothing is left of the vector.
   */
  private boolean orthonormalise(double[] vector, double[]... others) {
    double norm = massNorm(vector);
    // If a pass cancels most of the vector, rounding errors spoil the rest, and a second pass
    // removes them.
    for (int pass = 0; pass < 2; pass++) {
      double mean = Vectors.dot(vector, masses) / totalMass;
      for (int node = 0; node < vector.length; node++) {
        vector[node] -= mean;
        scratch[node] = vector[node] * masses[node];
      }
      for (double[] other : others) {
        Vectors.blend(vector, 1, other, -Vectors.dot(scratch, other));
      }
      double before = norm;
      norm = massNorm(vector);
      if (norm > LEAST_REMAINDER * before) {
        break;
      }
    }
    Vectors.scale(vector, 1 / norm);
    return norm > 0 && Double.isFinite(norm) && Double.isFinite(1 / norm);
  }

  private double massNorm(double[] vector) {
    for (int node = 0; node < vector.length; node++) {
      scratch[node] = vector[node] * masses[node];
    }
    return Math.sqrt(Vectors.dot(scratch, vector));
  }

  /**
   * Replaces the current vector by the best combination of the basis, which is the Rayleigh-Ritz
   * step. It gives false if the vector cannot be improved.
   *
   * @param dimensions how many vectors of the basis to use; the first iteration has no direction
   *     yet
   */
  private boolean improveVector(int dimensions) {
    DMatrixRMaj projected = new DMatrixRMaj(dimensions, dimensions);
    for (int i = 0; i < dimensions; i++) {
      for (int j = i; j < dimensions; j++) {
        double entry = Vectors.dot(basis[j], products[i]);
        if (!Double.isFinite(entry)) {
          return false;
        }
        projected.set(i, j, entry);
        projected.set(j, i, entry);
      }
    }
    double[] coefficients = Arrays.copyOf(DenseEigen.lowest(projected).vector(), 3);
    double moved = Math.hypot(coefficients[1], coefficients[2]);
    if (!(moved > 0)) {
      return false;
    }
    rotate(basis, coefficients, moved);
    rotate(products, coefficients, moved);
    return true;
  }

  /**
   * Turns the current vector into the given combination. The new direction is the vector at right
   * angles to it in the plane of the step, so the two stay orthonormal.
   */
  private static void rotate(double[][] vectors, double[] coefficients, double moved) {
    double[] x = vectors[0];
    double[] correction = vectors[1];
    double[] direction = vectors[2];
    double stay = coefficients[0];
    double ofCorrection = coefficients[1] / moved;
    double ofDirection = coefficients[2] / moved;
    for (int node = 0; node < x.length; node++) {
      double step = ofCorrection * correction[node] + ofDirection * direction[node];
      direction[node] = stay * step - moved * x[node];
      x[node] = stay * x[node] + moved * step;
    }
  }
}
