/** Start orders: spectral, multilevel and two-mode. Internal: no part of the Java API. */
@NullMarked
package bands.discovery.order;

import org.jspecify.annotations.NullMarked;
