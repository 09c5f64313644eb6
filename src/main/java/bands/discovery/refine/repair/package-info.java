/**
 * Changes a stored order only as much as its graph has changed. Internal: no part of the Java API.
 */
@NullMarked
package bands.discovery.refine.repair;

import org.jspecify.annotations.NullMarked;
