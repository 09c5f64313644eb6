/** Reads rows of fields: edge lists, matrices and tables. */
@NullMarked
package bands.tools.edges.rows;

import org.jspecify.annotations.NullMarked;
