/**
 * The rings around a node or a group, for {@code bands.around}. Start at {@link
 * bands.around.Around}. Internal: no part of the Java API.
 */
@NullMarked
package bands.around;

import org.jspecify.annotations.NullMarked;
