/**
 * Configuration keys, the configuration of one call, and the settings that a result is stored with.
 * Start at {@link bands.neo4j.config.Keys}, where each key is declared. Internal: no part of the
 * Java API.
 */
@NullMarked
package bands.neo4j.config;

import org.jspecify.annotations.NullMarked;
