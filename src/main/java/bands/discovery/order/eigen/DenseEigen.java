package bands.discovery.order.eigen;

import bands.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenproblems that are small enough for a dense matrix. */
public final class DenseEigen {
  private DenseEigen() {}

  /** The lowest eigenpair of a symmetric matrix, which may be overwritten. */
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

  /** The lowest solution of L x = value * masses * x that is not constant. */
  public static Eigenpair fiedler(Graph graph, double[] masses) {
    int size = graph.nodeCount();
    double[] roots = Arrays.stream(masses).map(Math::sqrt).toArray();
    double[] strengths = graph.strengths();
    double bound =
        IntStream.range(0, size).mapToDouble(i -> strengths[i] / masses[i]).max().orElse(1);
    // Lifting the constant vector above the spectrum keeps it apart from a tiny Fiedler value.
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
