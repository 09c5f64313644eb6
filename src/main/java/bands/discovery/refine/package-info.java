/**
 * The parts that the search and the repair share; the refinements themselves are in the packages
 * below.
 *
 * <p>With the bands' densities held fixed, the score is a sum of rewards for edges and costs for
 * cells ({@code Prices}), so one move can be valued without refitting the bands. {@code
 * PlaceFinder} looks for a good move of a {@code Stretch} in a {@code PricedOrder}, and proposes it
 * as a {@code Relocation}. A {@code Rearrangement} makes many such moves at once. This package is
 * internal, and no part of the Java API.
 */
@NullMarked
package bands.discovery.refine;

import org.jspecify.annotations.NullMarked;
