/**
 * The default refinement, which improves an order by simulated annealing. {@code Search} races one
 * or more {@code Chain}s, each of which changes a {@code SearchState} round by round. This package
 * is internal, and no part of the Java API.
 */
@NullMarked
package bands.discovery.refine.search;

import org.jspecify.annotations.NullMarked;
