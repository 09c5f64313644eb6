/**
 * Better orders for given bands: the paper's swaps, annealing, and the repair of a stored order.
 * Internal: no part of the Java API.
 */
@NullMarked
package bands.refine;

import org.jspecify.annotations.NullMarked;
