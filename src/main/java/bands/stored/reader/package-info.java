/**
 * The readers of a stored result. Each runs inside a {@link bands.stored.whole.Reading}. Internal.
 */
@NullMarked
package bands.stored.reader;

import org.jspecify.annotations.NullMarked;
