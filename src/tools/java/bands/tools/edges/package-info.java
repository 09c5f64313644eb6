/** Reads edge lists as people save them. */
@NullMarked
package bands.tools.edges;

import org.jspecify.annotations.NullMarked;
