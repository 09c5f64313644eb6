package bands.stored;

import bands.discovery.Place;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Map;

/**
 * What the nodes that a transaction moves into or out of a run hold under that run, in brief. A
 * node that carries the run and shows anything else is in the middle of the commit.
 */
public final class Fingerprints {
  private final Run run;
  private final ResultProperties names;
  // The node's key in the high half, and a hash of its intervals in the low one.
  private final Long2LongOpenHashMap byNode = new Long2LongOpenHashMap();

  Fingerprints(Run run, ResultProperties names) {
    this.run = run;
    this.names = names;
  }

  /** Takes a node's values of the result's properties, if they are complete. */
  public synchronized void note(long node, Map<String, Object> values) {
    StoredNode stored = StoredNode.of(run, values, names);
    if (stored != null) {
      byNode.put(node, of(stored.place()));
    }
  }

  synchronized boolean contradict(long node, int key) {
    return byNode.containsKey(node) && byNode.get(node) >> Integer.SIZE != key;
  }

  synchronized boolean contradict(long node, Place place) {
    return byNode.containsKey(node) && byNode.get(node) != of(place);
  }

  private static long of(Place place) {
    int hash = place.ends().length;
    for (int band = 0; band < place.ends().length; band++) {
      hash = HashCommon.mix(HashCommon.mix(hash + place.starts()[band]) + place.ends()[band]);
    }
    return (long) place.key() << Integer.SIZE | Integer.toUnsignedLong(hash);
  }
}
