/**
 * Chooses the best k bands for an order from its borders. {@code Segmenter} makes the choice, and
 * {@code Fit} holds the outcome with its score. This package is internal, and no part of the Java
 * API.
 */
@NullMarked
package bands.discovery.segment;

import org.jspecify.annotations.NullMarked;
