/** The default refinement: simulated annealing on the order. Internal: no part of the Java API. */
@NullMarked
package bands.discovery.refine.search;

import org.jspecify.annotations.NullMarked;
