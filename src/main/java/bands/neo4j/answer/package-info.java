/**
 * The readers: each class answers one kind of question from the database, by joining what {@code
 * bands.neo4j.result.read} reads with a computation of the engine. A new reader of a stored result
 * goes here, and its procedure and row go in {@code bands.procedure}. A reader that only hands a
 * whole stored graph to the engine, as the hierarchy does, needs no class here. Internal: no part
 * of the Java API.
 */
@NullMarked
package bands.neo4j.answer;

import org.jspecify.annotations.NullMarked;
