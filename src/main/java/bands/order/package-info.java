/** Start orders: spectral, multilevel and two-mode. */
@NullMarked
package bands.order;

import org.jspecify.annotations.NullMarked;
