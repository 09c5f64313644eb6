/** The benchmark command. */
@NullMarked
package bands.tools.benchmark;

import org.jspecify.annotations.NullMarked;
