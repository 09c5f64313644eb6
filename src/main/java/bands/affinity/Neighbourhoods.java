package bands.affinity;

import bands.discovery.Place;
import bands.neighbourhood.Direction;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhoods of a result's nodes, by key. They may be read only when they are asked for.
 */
public interface Neighbourhoods {
  Neighbourhood of(int key, Direction way);

  /** Null for a hub. This need not read all of a hub's ties. */
  default @Nullable Neighbourhood unlessHub(int key, Direction way) {
    Neighbourhood node = of(key, way);
    return node.isHub() ? null : node;
  }

  /** The node's labels in order, which tell its kind. */
  List<String> labels(int key);

  /** These and one more node, which has no place yet, and which the others do not know of. */
  default Neighbourhoods with(Function<Direction, Neighbourhood> newcomer, List<String> itsLabels) {
    Neighbourhoods others = this;
    Map<Direction, Neighbourhood> read = new EnumMap<>(Direction.class);
    return new Neighbourhoods() {
      @Override
      public Neighbourhood of(int key, Direction way) {
        return Place.isNew(key) ? read.computeIfAbsent(way, newcomer) : others.of(key, way);
      }

      @Override
      public @Nullable Neighbourhood unlessHub(int key, Direction way) {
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
