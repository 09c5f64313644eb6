/**
 * How much an edge is to be expected, and the two rankings that follow from that: suggestions and
 * surprises. Start at {@link bands.affinity.Affinity}. Internal: no part of the Java API.
 */
@NullMarked
package bands.affinity;

import org.jspecify.annotations.NullMarked;
