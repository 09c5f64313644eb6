/** A result as SVG. Internal: no part of the Java API. */
@NullMarked
package bands.plot;

import org.jspecify.annotations.NullMarked;
