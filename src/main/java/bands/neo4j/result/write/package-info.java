/**
 * Writes a result to the database, or clears one. Internal: no part of the Java API.
 *
 * <p>Each step returns what the next one needs. A {@link bands.neo4j.result.write.WriteStart} comes
 * before the call reads anything. It gives a {@link bands.neo4j.result.write.ReservedWrite}, which
 * holds the memory while the call computes. That makes a {@code WritePlan}, and carries it out in
 * the caller's transaction or as a {@code BatchedWrite}. The outcome is a {@link
 * bands.neo4j.result.write.WriteReport}.
 */
@NullMarked
package bands.neo4j.result.write;

import org.jspecify.annotations.NullMarked;
