/** The demo command. */
@NullMarked
package bands.tools.demo;

import org.jspecify.annotations.NullMarked;
