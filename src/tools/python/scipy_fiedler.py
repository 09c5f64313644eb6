"""The benchmark's peer: prints a connected graph's Fiedler value, then SciPy's median seconds.

The file has a line "node neighbour weight" for each direction of each edge.
"""

import statistics
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import laplacian
from scipy.sparse.linalg import lobpcg


def solve(matrix: sparse.csr_matrix) -> tuple[float, float]:
    size = matrix.shape[0]
    guess = np.random.default_rng(0).standard_normal((size, 1))
    started = time.perf_counter()
    values, _ = lobpcg(
        matrix,
        guess,
        M=sparse.diags(1 / matrix.diagonal()),
        Y=np.ones((size, 1)),
        tol=1e-7,
        maxiter=5000,
        largest=False,
    )
    return float(values[0]), time.perf_counter() - started


def main(path: str) -> None:
    nodes, neighbours, weights = np.loadtxt(path, unpack=True)
    adjacency = sparse.csr_matrix((weights, (nodes.astype(int), neighbours.astype(int))))
    matrix = sparse.csr_matrix(laplacian(adjacency))
    runs = [solve(matrix) for _ in range(3)]
    print(runs[0][0])
    print(statistics.median(seconds for _, seconds in runs))


if __name__ == "__main__":
    main(sys.argv[1])
