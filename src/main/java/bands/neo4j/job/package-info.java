/**
 * The calls that compute or change a result, from their arguments to their outcome. Start at {@link
 * bands.neo4j.job.DiscoveryJob}. Internal: no part of the Java API.
 */
@NullMarked
package bands.neo4j.job;

import org.jspecify.annotations.NullMarked;
