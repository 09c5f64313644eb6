/** Reads the formats that declare their nodes: GraphML, GEXF, GML and Pajek. */
@NullMarked
package bands.tools.edges.graphs;

import org.jspecify.annotations.NullMarked;
