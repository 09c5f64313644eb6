/**
 * Says how good bands are. A {@link Model} scores a band, and {@link DescriptionLength} weighs that
 * score against the cost of describing the bands. Only Model is Java API.
 */
@NullMarked
package bands.model;

import org.jspecify.annotations.NullMarked;
