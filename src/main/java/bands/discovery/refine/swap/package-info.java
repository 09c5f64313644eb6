/**
 * The paper's refinement, which trades nodes within their bands. Internal: no part of the Java API.
 */
@NullMarked
package bands.discovery.refine.swap;

import org.jspecify.annotations.NullMarked;
