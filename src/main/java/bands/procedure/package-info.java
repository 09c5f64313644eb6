/** The Cypher surface: arguments, configuration and rows. Internal: no part of the Java API. */
@NullMarked
package bands.procedure;

import org.jspecify.annotations.NullMarked;
