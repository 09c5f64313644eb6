/** Reads a selection from Neo4j, and writes and reads stored results. */
@NullMarked
package bands.store;

import org.jspecify.annotations.NullMarked;
