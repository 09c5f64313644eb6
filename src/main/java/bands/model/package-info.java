/** The log-linear models, and description length. */
@NullMarked
package bands.model;

import org.jspecify.annotations.NullMarked;
