/**
 * The entry points: each procedure's and function's signature, description and rows. The work is
 * done in {@code bands.neo4j}. Releases have fixed the names of the classes that carry procedures,
 * but they are no part of the Java API.
 */
@NullMarked
package bands.procedure;

import org.jspecify.annotations.NullMarked;
