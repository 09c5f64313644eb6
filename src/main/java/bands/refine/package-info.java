/**
 * Better orders for given bands: the paper's swaps, and annealing. Internal: no part of the Java
 * API.
 */
@NullMarked
package bands.refine;

import org.jspecify.annotations.NullMarked;
