/**
 * Answers that follow from a graph and its banding, with no database. Internal: no part of the Java
 * API.
 */
@NullMarked
package bands.insight;

import org.jspecify.annotations.NullMarked;
