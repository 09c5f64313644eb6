/**
 * The paper's refinement, which trades nodes within their bands. This package is internal, and no
 * part of the Java API.
 */
@NullMarked
package bands.discovery.refine.swap;

import org.jspecify.annotations.NullMarked;
