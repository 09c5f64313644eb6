/**
 * The start orders, from which the refinement sets out. Internal: no part of the Java API.
 *
 * <p>{@link FiedlerOrder} is the paper's spectral order, and {@link TriangleOrder} is a variant of
 * it that withstands noise. {@link MultilevelOrder} keeps clusters together, and {@link
 * TwoModeOrder} serves two-mode graphs. Each gives an {@link Ordering}.
 */
@NullMarked
package bands.discovery.order;

import org.jspecify.annotations.NullMarked;
