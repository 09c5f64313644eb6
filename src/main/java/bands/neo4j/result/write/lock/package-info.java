/**
 * Keeps a write from waiting for ever, on a lock of its own caller or on another write. Internal:
 * no part of the Java API.
 */
@NullMarked
package bands.neo4j.result.write.lock;

import org.jspecify.annotations.NullMarked;
