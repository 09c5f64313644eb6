/** From borders to the best k bands. */
@NullMarked
package bands.segment;

import org.jspecify.annotations.NullMarked;
