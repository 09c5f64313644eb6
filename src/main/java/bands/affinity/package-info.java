/**
 * How much a tie is to be expected, and the rankings that follow from it. Internal: no part of the
 * Java API.
 */
@NullMarked
package bands.affinity;

import org.jspecify.annotations.NullMarked;
