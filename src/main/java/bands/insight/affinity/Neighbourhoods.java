package bands.insight.affinity;

/**
 * The neighbourhoods of a result's nodes, by key. They may be read only when they are asked for.
 */
public interface Neighbourhoods {
  Neighbourhood of(int key);

  /** A node's total weight, or 0 for a hub. This need not read all of a hub's ties. */
  default double totalUnlessHub(int key) {
    return of(key).totalUnlessHub();
  }
}
