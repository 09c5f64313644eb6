/** Who belongs together, from a graph and its banding. Internal: no part of the Java API. */
@NullMarked
package bands.community.cut;

import org.jspecify.annotations.NullMarked;
