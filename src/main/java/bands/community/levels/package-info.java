/**
 * The levels of a hierarchy, and their ids. Internal: no part of the Java API.
 *
 * <p>{@link LevelBuilder} adds finer and coarser levels around the chosen one, as far apart as
 * {@link Spacing} says. {@link Seeds} holds the ids that the nodes had earlier, and {@link
 * IdAssignment} passes them on to the new communities.
 */
@NullMarked
package bands.community.levels;

import org.jspecify.annotations.NullMarked;
