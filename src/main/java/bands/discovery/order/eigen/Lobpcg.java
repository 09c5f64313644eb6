package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Knyazev's LOBPCG for the lowest solution of L x = value * masses * x that is not constant.
 *
 * <p>Each iteration takes the best vector in the span of the current one, its residual as improved
 * by multigrid, and the last direction. The three stay orthonormal under the masses.
 */
public final class Lobpcg {
  // The residual that rounding alone leaves, as a share of the terms that cancel in it.
  private static final double ROUNDING = 1e-13;

  private final Multigrid multigrid;
  private final Laplacian laplacian;
  private final double[] masses;
  private final double totalMass;
  private final Monitor monitor;
  // The vector, the correction and the direction, and L times each.
  private final double[][] basis;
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

  /** Iterates until the residual is within the tolerance, as a share of the eigenvalue. */
  public Eigenpair solve(double tolerance, int maxIterations) {
    double[] x = basis[0];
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
      if (!step(iteration == 0 ? 2 : 3)) {
        break;
      }
      value = Vectors.dot(x, products[0]);
    }
    return new Eigenpair(value, x, false);
  }

  /** Leaves the residual in the scratch vector. */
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

  /** Removes the constant and the other vectors, and scales to 1. False if nothing is left. */
  private boolean orthonormalise(double[] vector, double[]... others) {
    double norm = massNorm(vector);
    // A pass that cancels most of the vector leaves rounding errors for a second one.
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
      if (norm > 1e-3 * before) {
        break;
      }
    }
    Vectors.blend(vector, 1 / norm, vector, 0);
    return norm > 0 && Double.isFinite(norm) && Double.isFinite(1 / norm);
  }

  private double massNorm(double[] vector) {
    for (int node = 0; node < vector.length; node++) {
      scratch[node] = vector[node] * masses[node];
    }
    return Math.sqrt(Vectors.dot(scratch, vector));
  }

  /** The Rayleigh-Ritz step. False if it cannot move. */
  private boolean step(int dimensions) {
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
    double[] mix = Arrays.copyOf(DenseEigen.lowest(projected).vector(), 3);
    double moved = Math.hypot(mix[1], mix[2]);
    if (!(moved > 0)) {
      return false;
    }
    rotate(basis, mix, moved);
    rotate(products, mix, moved);
    return true;
  }

  private static void rotate(double[][] vectors, double[] mix, double moved) {
    double[] x = vectors[0];
    double[] correction = vectors[1];
    double[] direction = vectors[2];
    double stay = mix[0];
    double ofCorrection = mix[1] / moved;
    double ofDirection = mix[2] / moved;
    for (int node = 0; node < x.length; node++) {
      double step = ofCorrection * correction[node] + ofDirection * direction[node];
      direction[node] = stay * step - moved * x[node];
      x[node] = stay * x[node] + moved * step;
    }
  }
}
