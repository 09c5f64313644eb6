package bands.neighbourhood;

import org.jspecify.annotations.Nullable;

/**
 * A graph that is asked for one node's edges at a time. An implementation may read them only when
 * they are first asked for, so an answer about a few nodes does not cost a pass over the whole
 * graph. Nodes are known by their keys.
 */
public interface Neighbourhoods {
  Neighbourhood of(int key, Direction direction);

  /** The neighbourhood, or null if the node is a hub. This need not read all of a hub's edges. */
  default @Nullable Neighbourhood unlessHub(int key, Direction direction) {
    Neighbourhood node = of(key, direction);
    return node.isHub() ? null : node;
  }

  /**
   * How many arcs it takes to read a node's edges in both directions. That is at least its degree,
   * and is known without reading them.
   */
  default int arcCount(int key) {
    return of(key, Direction.BOTH).degree();
  }

  /** Some or all of a node's edges in both directions, for which at most so many arcs are read. */
  default Neighbourhood partOf(int key, int mostArcs) {
    return of(key, Direction.BOTH);
  }
}
