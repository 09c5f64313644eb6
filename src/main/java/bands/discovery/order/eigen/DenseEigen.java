package bands.discovery.order.eigen;

import bands.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * Solves the eigenproblems that are small enough for a dense matrix, with EJML's QR algorithm. That
 * takes time cubic in the number of rows.
 */
public final class DenseEigen {
  private DenseEigen() {}

  /**
   * Finds the lowest eigenvalue of a symmetric matrix, with its vector. It may overwrite the
   * matrix.
   */
  static Eigenpair lowest(DMatrixRMaj matrix) {
    SymmetricQRAlgorithmDecomposition_DDRM solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (matrix.numRows < 2 || !solver.decompose(matrix)) {
      double[] first = new double[matrix.numRows];
      first[0] = 1;
      return new Eigenpair(matrix.get(0, 0), first, matrix.numRows < 2);
    }
    int lowest = 0;
    for (int i = 1; i < matrix.numRows; i++) {
      if (solver.getEigenvalue(i).real < solver.getEigenvalue(lowest).real) {
        lowest = i;
      }
    }
    return new Eigenpair(
        solver.getEigenvalue(lowest).real, solver.getEigenVector(lowest).data, true);
  }

  /**
   * Finds the solution of {@code L x = value * masses * x} that has the lowest value and is not
   * constant, where L is the Laplacian of a connected graph.
   *
   * <p>Dividing the rows and columns of L by the square roots of the masses makes this an ordinary
   * symmetric eigenproblem.
   */
  public static Eigenpair fiedler(Graph graph, double[] masses) {
    int size = graph.nodeCount();
    double[] roots = Arrays.stream(masses).map(Math::sqrt).toArray();
    double[] strengths = graph.strengths();
    double bound =
        IntStream.range(0, size).mapToDouble(i -> strengths[i] / masses[i]).max().orElse(1);
    // Divided by the bound, all eigenvalues are at most 2. The lift raises that of the constant
    // vector from 0 to 3, so the Fiedler value becomes the lowest, however close to 0 it is.
    double lift = 3 / Arrays.stream(masses).sum();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int node = 0; node < size; node++) {
      for (int other = 0; other < size; other++) {
        matrix.set(node, other, lift * (roots[node] * roots[other]));
      }
      matrix.add(node, node, strengths[node] / masses[node] / bound);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int other = graph.neighbour(e);
        matrix.add(node, other, -graph.weight(e) / (roots[node] * roots[other]) / bound);
      }
    }
    Eigenpair pair = lowest(matrix);
    double[] vector = new double[size];
    Arrays.setAll(vector, node -> pair.vector()[node] / roots[node]);
    return new Eigenpair(pair.value() * bound, vector, pair.didConverge());
  }
}
