/**
 * Estimates the transaction memory that Neo4j counts for a write. Internal: no part of the Java
 * API.
 */
@NullMarked
package bands.neo4j.result.write.cost;

import org.jspecify.annotations.NullMarked;
