package bands.neo4j.result.read;

import bands.affinity.PlacedNeighbourhoods;
import bands.affinity.Suggestions;
import bands.discovery.Place;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.Scope;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.StoredNode;
import bands.neo4j.result.consistency.ConsistentRead;
import it.unimi.dsi.fastutil.ints.Int2BooleanMap;
import it.unimi.dsi.fastutil.ints.Int2BooleanOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The graph among the nodes of one stored result, read from the database as far as it is asked for.
 * It adds each node's stored place to {@link LazyNeighbourhoods}, and the place's key is the node's
 * key. Nodes of other results, and nodes without one, are left out.
 */
public final class StoredNeighbourhoods implements PlacedNeighbourhoods {
  private final ConsistentRead read;
  private final StoredNode first;
  private final NodeKinds kinds;
  private final LazyNeighbourhoods graph;
  private final Int2ObjectMap<Place> places = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<String>> labels = new Int2ObjectOpenHashMap<>();
  private final Int2BooleanMap inTable = new Int2BooleanOpenHashMap();

  /** Fixes the read to the result that the given node holds. */
  public StoredNeighbourhoods(ConsistentRead read, Scope scope, Node node) {
    this.read = read;
    first = read.begin(node, scope.nodes());
    kinds = NodeKinds.in(first.run());
    graph =
        new LazyNeighbourhoods(
            read.call(), scope, first.run().twoMode(), this::readKey, Suggestions.walkBytes(1));
  }

  private int readKey(Node node) {
    int key = read.key(node);
    if (key != LazyNeighbourhoods.OUTSIDE && graph.id(key) >= 0) {
      throw Refusal.samePosition(graph.node(key), node);
    }
    return key;
  }

  /** What the node that fixed the read holds. */
  public StoredNode first() {
    return first;
  }

  /** The graph without the places. It translates between nodes and keys. */
  public LazyNeighbourhoods graph() {
    return graph;
  }

  @Override
  public Neighbourhood of(int key, Direction direction) {
    // Reading the place refuses a damaged node, even if the answer needs only its edges.
    place(key);
    return graph.of(key, direction);
  }

  @Override
  public @Nullable Neighbourhood unlessHub(int key, Direction direction) {
    place(key);
    return graph.unlessHub(key, direction);
  }

  @Override
  public List<String> labels(int key) {
    return labels.computeIfAbsent(key, any -> kinds.of(graph.node(key)));
  }

  @Override
  public boolean isInTable(int key) {
    return inTable.computeIfAbsent(key, (IntPredicate) PlacedNeighbourhoods.super::isInTable);
  }

  /**
   * Reads a node's stored place. A node that has been deleted since it was met gets a stand-in, so
   * that the computation can finish. Such a node is left out of the answer.
   */
  @Override
  public Place place(int key) {
    return places.computeIfAbsent(
        key,
        any -> {
          Place like = first.place();
          read.call().reserve(2L * Integer.BYTES * like.bandCount());
          return Objects.requireNonNullElse(
              read.place(graph.id(key), key),
              new Place(key, like.twoMode(), like.starts(), like.ends()));
        });
  }
}
