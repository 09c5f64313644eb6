/**
 * The graph in memory, and the small tools that every computation shares.
 *
 * <p>An {@link EdgeList} collects arcs and merges them into a {@link Graph}, whose {@link Shape}
 * says whether it has one mode or two. {@link Graphs} derives subgraphs and contracted graphs.
 * {@link Partition} and {@link Groups} both divide nodes into sets: the first tells the set of each
 * node, and the second lists the nodes of each set. A {@link Monitor} lets the caller follow and
 * stop a computation.
 *
 * <p>The Java API here is EdgeList, Graph, Shape, Aggregation and Monitor; the rest is internal.
 */
@NullMarked
package bands.graph;

import org.jspecify.annotations.NullMarked;
