/** Better orders for given bands: the paper's swaps, and annealing. */
@NullMarked
package bands.refine;

import org.jspecify.annotations.NullMarked;
