/**
 * Reads a selection from Neo4j, and writes and reads stored results. Internal: no part of the Java
 * API.
 */
@NullMarked
package bands.store;

import org.jspecify.annotations.NullMarked;
