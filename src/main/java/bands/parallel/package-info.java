/**
 * Runs the tasks of one computation on several threads. {@link Workers} owns the threads, and a
 * {@link Pool} lends scratch space to their tasks. Internal: no part of the Java API.
 */
@NullMarked
package bands.parallel;

import org.jspecify.annotations.NullMarked;
