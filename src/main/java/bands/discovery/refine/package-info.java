/**
 * What the search and the repair share: an order with prices on its bands, and moves of its
 * stretches. Internal: no part of the Java API.
 */
@NullMarked
package bands.discovery.refine;

import org.jspecify.annotations.NullMarked;
