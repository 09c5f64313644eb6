/**
 * The pipeline with its options and its result, usable as a plain Java library. Footprint, Place,
 * StoredOrder and Update are internal.
 */
@NullMarked
package bands.discovery;

import org.jspecify.annotations.NullMarked;
