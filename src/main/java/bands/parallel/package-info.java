/** The threads of a computation, and their workspaces. Internal: no part of the Java API. */
@NullMarked
package bands.parallel;

import org.jspecify.annotations.NullMarked;
