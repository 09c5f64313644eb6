/** The log-linear models, and description length. Only Model is Java API. */
@NullMarked
package bands.model;

import org.jspecify.annotations.NullMarked;
