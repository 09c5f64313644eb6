/**
 * Finds the borders of an ordered matrix, which are the corners at which the best bands can end.
 * {@code ExactBorders} is the default method, and {@code HeuristicBorders} is the paper's. {@code
 * Staircases} explains how a corner is held in an array. This package is internal, and no part of
 * the Java API.
 */
@NullMarked
package bands.discovery.border;

import org.jspecify.annotations.NullMarked;
