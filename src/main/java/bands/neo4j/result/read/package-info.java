/**
 * The readers of a stored result. Each runs inside a {@link
 * bands.neo4j.result.consistency.Reading}. Internal.
 */
@NullMarked
package bands.neo4j.result.read;

import org.jspecify.annotations.NullMarked;
