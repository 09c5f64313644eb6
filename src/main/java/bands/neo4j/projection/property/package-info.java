/**
 * The node properties that a call can take as input: an order, and earlier community ids. Internal:
 * no part of the Java API.
 */
@NullMarked
package bands.neo4j.projection.property;

import org.jspecify.annotations.NullMarked;
