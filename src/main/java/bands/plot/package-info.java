/**
 * Turns a result into something to look at. {@link bands.plot.Tile} reduces a rectangle of the
 * matrix to bins, which {@code bands.matrix} returns as they are, and {@link bands.plot.Plot} draws
 * the SVG picture of {@code bands.plot}. This package is internal, and no part of the Java API.
 */
@NullMarked
package bands.plot;

import org.jspecify.annotations.NullMarked;
