/** Writing and clearing a result: locks, batches and marks. Internal: no part of the Java API. */
@NullMarked
package bands.neo4j.result.write;

import org.jspecify.annotations.NullMarked;
