/**
 * One running call: its memory, progress and ids, and the wording of its errors. Internal: no part
 * of the Java API.
 */
@NullMarked
package bands.neo4j.runtime;

import org.jspecify.annotations.NullMarked;
