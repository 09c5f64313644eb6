/**
 * The arguments that select nodes and relationships: checking them, and visiting what they select.
 * Internal: no part of the Java API.
 */
@NullMarked
package bands.neo4j.projection.selector;

import org.jspecify.annotations.NullMarked;
