/** Corners, and the exact and the heuristic borders of an ordered matrix. */
@NullMarked
package bands.border;

import org.jspecify.annotations.NullMarked;
