/**
 * Finds the stored result that a call means, and reads it back. Internal: no part of the Java API.
 *
 * <p>A reader starts from {@link bands.neo4j.result.read.ReaderArguments}. One that needs all of a
 * result takes a {@link bands.neo4j.result.read.StoredGraph}. One that needs only the surroundings
 * of some nodes takes {@link bands.neo4j.result.read.StoredNeighbourhoods}. The readers themselves
 * are in {@code bands.neo4j.answer}.
 */
@NullMarked
package bands.neo4j.result.read;

import org.jspecify.annotations.NullMarked;
