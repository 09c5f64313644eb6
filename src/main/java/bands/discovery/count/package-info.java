/**
 * Chooses the number of bands when a call leaves k out. {@code NoiseTest} first decides whether the
 * graph has any structure, and {@code BandCount} then decides how many bands describe it. This
 * package is internal, and no part of the Java API.
 */
@NullMarked
package bands.discovery.count;

import org.jspecify.annotations.NullMarked;
