/**
 * What the readers of all formats share: options, numbers, refusals, and the graph that they fill.
 */
@NullMarked
package bands.tools.edges.format;

import org.jspecify.annotations.NullMarked;
