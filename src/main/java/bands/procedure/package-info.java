/** The Cypher surface: arguments, configuration and rows. */
@NullMarked
package bands.procedure;

import org.jspecify.annotations.NullMarked;
