/** The stored format: which properties a result has, and what their values mean. Internal. */
@NullMarked
package bands.neo4j.result;

import org.jspecify.annotations.NullMarked;
