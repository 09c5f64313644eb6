package bands.affinity;

import bands.discovery.Place;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhoods of a result's nodes, by key. They may be read only when they are asked for.
 */
public interface Neighbourhoods {
  Neighbourhood of(int key, Way way);

  /** Null for a hub. This need not read all of a hub's ties. */
  default @Nullable Neighbourhood unlessHub(int key, Way way) {
    Neighbourhood node = of(key, way);
    return node.isHub() ? null : node;
  }

  /** The node's labels in order, which tell its kind. */
  List<String> labels(int key);

  /** These and one more node, which has no place yet, and which the others do not know of. */
  default Neighbourhoods with(Function<Way, Neighbourhood> newcomer, List<String> itsLabels) {
    Neighbourhoods others = this;
    Map<Way, Neighbourhood> read = new EnumMap<>(Way.class);
    return new Neighbourhoods() {
      @Override
      public Neighbourhood of(int key, Way way) {
        return Place.isNew(key) ? read.computeIfAbsent(way, newcomer) : others.of(key, way);
      }

      @Override
      public @Nullable Neighbourhood unlessHub(int key, Way way) {
        return Place.isNew(key)
            ? Neighbourhoods.super.unlessHub(key, way)
            : others.unlessHub(key, way);
      }

      @Override
      public List<String> labels(int key) {
        return Place.isNew(key) ? itsLabels : others.labels(key);
      }
    };
  }
}
