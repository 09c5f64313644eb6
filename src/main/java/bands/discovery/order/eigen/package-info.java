/**
 * The solvers for the Fiedler vector of a connected graph. Internal: no part of the Java API.
 *
 * <p>{@link DenseEigen} solves small graphs directly. {@link Lobpcg} iterates on large ones, with
 * {@link Multigrid} as its preconditioner.
 */
@NullMarked
package bands.discovery.order.eigen;

import org.jspecify.annotations.NullMarked;
