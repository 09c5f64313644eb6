/** From a call's arguments to a graph in arrays. Internal: no part of the Java API. */
@NullMarked
package bands.neo4j.projection;

import org.jspecify.annotations.NullMarked;
