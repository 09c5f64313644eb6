/**
 * One running call: its memory, progress and cancellation, and the wording of its errors. Start at
 * {@link bands.neo4j.runtime.Call}. Internal: no part of the Java API.
 *
 * <p>Everything that the plugin relies on although Neo4j does not promise it is in this package,
 * and is tested on each supported server:
 *
 * <ul>
 *   <li>{@link bands.neo4j.runtime.Ids}: the deprecated long ids still work.
 *   <li>{@link bands.neo4j.runtime.MemoryBudget}: a procedure can use the transaction's memory
 *       tracker.
 *   <li>{@link bands.neo4j.runtime.Call#yields}: a procedure can tell which columns its query
 *       takes.
 *   <li>{@link bands.neo4j.runtime.NotWritable}: an error's status code reaches the client.
 *   <li>{@code StatusLine}: a transaction's status details last from one call to the next.
 *   <li>{@link bands.neo4j.runtime.Probes}: three questions that have no API can be answered by
 *       trying something out.
 * </ul>
 */
@NullMarked
package bands.neo4j.runtime;

import org.jspecify.annotations.NullMarked;
