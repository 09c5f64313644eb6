/**
 * Finds nested, connected communities, which {@code bands.hierarchy} gives. Internal: no part of
 * the Java API.
 *
 * <p>Start at {@link NestedCommunities}. It numbers the nodes by their position in an order, and
 * then takes three steps:
 *
 * <ol>
 *   <li>{@link ChosenLevel} finds the level that the options ask for, with the package {@code
 *       search}.
 *   <li>{@link bands.community.levels.LevelBuilder} adds the finer and the coarser levels.
 *   <li>{@link bands.community.levels.IdAssignment} gives each community its id.
 * </ol>
 *
 * <p>Every level, with seeds or without, ends in {@link bands.community.search.LevelSearch#settle}.
 * That step depends only on the graph and the partition, and repeats until it changes nothing. So
 * if a result is given back as the seeds of an unchanged graph, it stays as it is.
 *
 * <p>The package {@code cut} holds a simpler kind of community: a stretch of the order.
 */
@NullMarked
package bands.community;

import org.jspecify.annotations.NullMarked;
