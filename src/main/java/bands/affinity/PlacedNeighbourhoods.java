package bands.affinity;

import bands.discovery.Place;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhoods of a result's nodes, with what the affinity needs besides: each node's place
 * in the result, and its kind.
 */
public interface PlacedNeighbourhoods extends Neighbourhoods {
  Place place(int key);

  /** The labels that tell the node's kind, sorted by name. */
  List<String> labels(int key);

  /**
   * Whether the edges around a node run between two sides, which makes two kinds whatever the
   * labels say. Finding that out takes a {@link TableSearch}, so a graph should remember the
   * answer.
   */
  default boolean isInTable(int key) {
    return TableSearch.isInTable(this, key);
  }

  /**
   * This graph with one more node, which is newer than the result. Its edges are in its own
   * neighbourhood only.
   *
   * @param newPlace comes from {@link Place#ofNewNode}
   */
  default PlacedNeighbourhoods with(
      Place newPlace, List<String> newLabels, Function<Direction, Neighbourhood> newEdges) {
    PlacedNeighbourhoods others = this;
    Map<Direction, Neighbourhood> read = new EnumMap<>(Direction.class);
    return new PlacedNeighbourhoods() {
      @Override
      public Neighbourhood of(int key, Direction direction) {
        return Place.isNew(key)
            ? read.computeIfAbsent(direction, newEdges)
            : others.of(key, direction);
      }

      @Override
      public @Nullable Neighbourhood unlessHub(int key, Direction direction) {
        return Place.isNew(key)
            ? PlacedNeighbourhoods.super.unlessHub(key, direction)
            : others.unlessHub(key, direction);
      }

      @Override
      public Place place(int key) {
        return Place.isNew(key) ? newPlace : others.place(key);
      }

      @Override
      public List<String> labels(int key) {
        return Place.isNew(key) ? newLabels : others.labels(key);
      }

      @Override
      public boolean isInTable(int key) {
        return Place.isNew(key) ? PlacedNeighbourhoods.super.isInTable(key) : others.isInTable(key);
      }
    };
  }
}
