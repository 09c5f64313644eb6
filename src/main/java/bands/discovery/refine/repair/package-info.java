/**
 * The refinement of an update, which changes a stored order only as much as its graph has changed.
 * {@code Repair} answers a change that is visible, and {@code Misplaced} finds nodes whose edges
 * have changed without any other sign. This package is internal, and no part of the Java API.
 */
@NullMarked
package bands.discovery.refine.repair;

import org.jspecify.annotations.NullMarked;
