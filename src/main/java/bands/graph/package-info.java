/**
 * The compact graph, and what every step shares: permutations, threads and cancellation. The Java
 * API here is EdgeList, Graph, Shape, Aggregation and Monitor; the rest is internal.
 */
@NullMarked
package bands.graph;

import org.jspecify.annotations.NullMarked;
