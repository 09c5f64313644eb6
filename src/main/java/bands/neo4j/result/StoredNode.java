package bands.neo4j.result;

import bands.discovery.Place;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a result has stored on one node. */
public record StoredNode(Run run, Place place) {
  /**
   * Parses a node's values. It returns null if any of the result's properties is missing, or is not
   * as the plugin writes it.
   */
  public static @Nullable StoredNode of(Map<String, Object> values, ResultProperties names) {
    Run run = Run.parse(values.get(names.run()));
    if (run == null) {
      return null;
    }
    int key = names.key(run, values);
    int[] starts = ResultProperties.intervalEnds(values.get(names.start()));
    int[] ends = ResultProperties.intervalEnds(values.get(names.end()));
    return key < 0 || starts == null || ends == null || starts.length != ends.length
        ? null
        : new StoredNode(run, new Place(key, run.twoMode(), starts, ends));
  }

  /**
   * Returns the band that this node shares with the other. It is null unless the two form a pair in
   * one run, and the intervals of both give the same band.
   */
  public @Nullable Integer bandWith(StoredNode other) {
    int band = place.band(other.place.key());
    boolean agree =
        run.equals(other.run)
            && (!run.twoMode() || place.pairsWith(other.place.key()))
            && place.bandCount() == other.place.bandCount()
            && other.place.position() < place.partners()
            && band == other.place.band(place.key());
    return agree ? band : null;
  }
}
