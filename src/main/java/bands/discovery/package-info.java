/**
 * Discovers the bands of a graph, and can be used as a plain Java library. {@code Discovery} is the
 * entry point: it takes {@code Options} and returns a {@code Result}.
 *
 * <p>{@code Pipeline} leads through the steps, each of which has a package below this one. {@code
 * order} makes start orders, {@code border} finds where bands can end, {@code segment} picks the
 * best k bands, {@code refine} improves the order, and {@code count} chooses k if it was left out.
 * {@code Update} takes the same steps from a stored result.
 *
 * <p>{@code Footprint}, {@code Place}, {@code StoredOrder} and {@code Update} are internal, and no
 * part of the Java API.
 */
@NullMarked
package bands.discovery;

import org.jspecify.annotations.NullMarked;
