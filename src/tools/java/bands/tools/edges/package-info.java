/** Reads a graph from a file as people publish it: unpacks it, decodes it, and picks its format. */
@NullMarked
package bands.tools.edges;

import org.jspecify.annotations.NullMarked;
