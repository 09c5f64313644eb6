/**
 * Nested, connected communities. Internal: no part of the Java API.
 *
 * <p>{@link NestedCommunities} is the door. It numbers the nodes by their position, so that nothing
 * depends on a database's ids. {@code LevelSearch} finds one level from the moves of {@link Leiden}
 * and {@code Merging}; {@link CountSearch} drives it to a given number of communities. {@link
 * LevelBuilder} adds the finer and the coarser levels, and {@link IdAssignment} gives out the ids.
 *
 * <p>Every level, with a seed or without, ends in {@code LevelSearch#settle}, which depends only on
 * the graph and the partition, and runs until it changes nothing. That is why a result that is
 * given back as the seed of an unchanged graph stays as it is.
 */
@NullMarked
package bands.community;

import org.jspecify.annotations.NullMarked;
