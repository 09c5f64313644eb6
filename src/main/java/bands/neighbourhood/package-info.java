/**
 * A graph as the answers about single nodes see it: one neighbourhood at a time, read when it is
 * first asked for. Internal: no part of the Java API.
 */
@NullMarked
package bands.neighbourhood;

import org.jspecify.annotations.NullMarked;
