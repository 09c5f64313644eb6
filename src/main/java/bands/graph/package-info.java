/** The compact graph, and what every step shares: permutations, threads and cancellation. */
@NullMarked
package bands.graph;

import org.jspecify.annotations.NullMarked;
