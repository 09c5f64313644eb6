/** Writing and clearing a result: locks, batches and marks. Internal: no part of the Java API. */
@NullMarked
package bands.write;

import org.jspecify.annotations.NullMarked;
