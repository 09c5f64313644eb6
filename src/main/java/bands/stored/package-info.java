/** The stored format, and reading it back. Internal: no part of the Java API. */
@NullMarked
package bands.stored;

import org.jspecify.annotations.NullMarked;
