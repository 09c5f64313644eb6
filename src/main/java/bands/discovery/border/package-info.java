/**
 * Corners, and the exact and the heuristic borders of an ordered matrix. Internal: no part of the
 * Java API.
 */
@NullMarked
package bands.discovery.border;

import org.jspecify.annotations.NullMarked;
