/**
 * From a call's arguments to a graph in memory. Internal: no part of the Java API.
 *
 * <p>A {@link bands.neo4j.projection.Scope} says what a call asks for. To read all of it, list it
 * as a {@link bands.neo4j.projection.Selection} and read that into a {@link
 * bands.neo4j.projection.Subgraph}. To read only the surroundings of some nodes, use {@link
 * bands.neo4j.projection.LazyNeighbourhoods}. Both read a relationship as an {@code Arc}, so they
 * agree on weights and on what has been deleted.
 */
@NullMarked
package bands.neo4j.projection;

import org.jspecify.annotations.NullMarked;
