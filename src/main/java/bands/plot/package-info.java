/** A result as SVG. */
@NullMarked
package bands.plot;

import org.jspecify.annotations.NullMarked;
