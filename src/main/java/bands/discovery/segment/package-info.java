/** From borders to the best k bands. Internal: no part of the Java API. */
@NullMarked
package bands.discovery.segment;

import org.jspecify.annotations.NullMarked;
