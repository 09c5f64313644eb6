/**
 * The stored format: which properties a result has, and what their values mean. Start at {@link
 * bands.neo4j.result.ResultProperties} and {@link bands.neo4j.result.Run}. The packages below this
 * one read and write it. Internal: no part of the Java API.
 */
@NullMarked
package bands.neo4j.result;

import org.jspecify.annotations.NullMarked;
