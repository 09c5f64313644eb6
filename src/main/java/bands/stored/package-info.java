/** The stored format: which properties a result has, and what their values mean. Internal. */
@NullMarked
package bands.stored;

import org.jspecify.annotations.NullMarked;
