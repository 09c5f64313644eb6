/**
 * The search for one level of communities. Internal: no part of the Java API.
 *
 * <p>{@link LevelSearch} finds connected communities of high modularity in a {@link
 * ModularityGraph}. It lets {@link Leiden} move the nodes, and {@link Merging} join the communities
 * that are too small or too many. {@link CountSearch} repeats that search at several resolutions to
 * reach a given number of communities, and falls back on {@link TreeCuts}. {@link MergingPoints}
 * estimates the resolution of a partition that came without one.
 */
@NullMarked
package bands.community.search;

import org.jspecify.annotations.NullMarked;
