package bands.neo4j.result.read;

import bands.affinity.Affinity;
import bands.affinity.Neighbourhood;
import bands.affinity.Neighbourhoods;
import bands.affinity.Scored;
import bands.affinity.Suggestions;
import bands.discovery.Place;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNode;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The neighbourhoods of one run, read from the database as they are asked for. Nodes of other runs,
 * and nodes without a result, are left out.
 */
public final class StoredNeighbourhoods implements Neighbourhoods {
  private static final long BYTES_PER_NODE = 160 + Suggestions.walkBytes(1);
  private static final int RESERVE_EVERY = 256;

  private final Reading reading;
  private final Call call;
  private final Scope scope;
  private final Predicate<Node> selected;
  private final NodeReader reader;
  private final Run run;
  private final Kinds kinds;
  private final Node leader;
  private final Place first;
  private final Long2IntOpenHashMap keys = new Long2IntOpenHashMap();
  private final Int2LongOpenHashMap ids = new Int2LongOpenHashMap();
  private final Int2ObjectMap<Place> places = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<String>> labels = new Int2ObjectOpenHashMap<>();
  // These two go by key and way.
  private final Long2ObjectMap<Neighbourhood> read = new Long2ObjectOpenHashMap<>();
  private final LongSet hubs = new LongOpenHashSet();
  private boolean metUnselected;

  /** For the run of a node. */
  private StoredNeighbourhoods(Reading reading, Scope scope, Node leader) {
    this.reading = reading;
    this.scope = scope;
    this.leader = leader;
    call = reading.call();
    selected = scope.nodes().membership();
    reader = new NodeReader(call, scope, this::key);
    StoredNode stored = reading.begin(leader, scope.nodes());
    run = stored.run();
    kinds = Kinds.in(run);
    first = stored.place();
    keys.defaultReturnValue(Integer.MIN_VALUE);
  }

  /** The affinity of a pair; empty unless both are in one run. */
  public static Optional<Double> affinity(
      Reading reading, Scope scope, Node one, Node other, Direction way) {
    StoredNeighbourhoods graph = new StoredNeighbourhoods(reading, scope, one);
    int from = graph.key(Ids.of(one));
    int to = graph.key(Ids.of(other));
    return from == Reading.OUTSIDE || to == Reading.OUTSIDE
        ? Optional.empty()
        : Optional.of(new Affinity(graph, from, way, reading.call()).with(to));
  }

  /** The suggestions for each of the nodes. Those that have a result must be of one run. */
  public static List<Suggested> suggestions(
      Reading reading, Scope scope, List<Node> nodes, SuggestionQuery asked) {
    Predicate<Node> selected = scope.nodes().membership();
    for (Node node : nodes) {
      if (!selected.test(node)) {
        throw new IllegalArgumentException(
            "sourceNodes holds "
                + Messages.describe(node)
                + ", which is not among nodes. Select it too; for a result of bands.corners, select"
                + " both sides.");
      }
    }
    if (nodes.isEmpty()) {
      return List.of();
    }
    // Sources without a result are new only if the result around them is whole.
    Predicate<Node> hasRun = node -> reading.runOn(node) != null;
    Node leader =
        nodes.stream()
            .filter(hasRun)
            .findFirst()
            .or(() -> scope.nodes().first(reading.call(), hasRun))
            .orElse(nodes.get(0));
    StoredNeighbourhoods graph = new StoredNeighbourhoods(reading, scope, leader);
    Suggestions.Query query =
        asked.inKeys(
            reading.call(), node -> graph.key(Ids.of(node)), graph.isAmong(asked.targets()));
    List<Suggested> rows = new ArrayList<>();
    for (Node node : nodes) {
      List<Scored> pairs = graph.suggestionsFor(node, query, asked.forNewNodes());
      reading.call().reserve(BYTES_PER_NODE * pairs.size());
      rows.addAll(Suggested.of(node, pairs, graph::node));
    }
    graph.requireBothSides();
    return rows;
  }

  private IntPredicate isAmong(@Nullable NodeSelector nodes) {
    Predicate<Node> test = nodes == null ? node -> true : nodes.membership();
    return key -> {
      Node node = node(key);
      return node != null && test.test(node);
    };
  }

  /** Scans the selection only if the sources have ties, and all of them lead out of it. */
  private void requireBothSides() {
    if (first.twoMode()
        && metUnselected
        && read.values().stream().allMatch(node -> node.degree() == 0)
        && scope.nodes().first(call, this::isOnOtherSide).isEmpty()) {
      throw Refusal.oneSide();
    }
  }

  private boolean isOnOtherSide(Node node) {
    return reading.runOn(node) != null && reading.names().isColumn(node) != first.isColumn();
  }

  private List<Scored> suggestionsFor(Node node, Suggestions.Query query, boolean evenIfNew) {
    int key = key(Ids.of(node));
    if (key != Reading.OUTSIDE) {
      return Suggestions.of(this, key, query, call);
    } else if (reading.runOn(node) != null) {
      throw Refusal.mixed(leader, node);
    }
    return evenIfNew ? reader.suggestForNew(node, run, this, query) : List.of();
  }

  private @Nullable Node node(int key) {
    return Ids.node(call.transaction(), ids.get(key));
  }

  private int key(long id) {
    int key = keys.get(id);
    if (key == keys.defaultReturnValue()) {
      if (keys.size() % RESERVE_EVERY == 0) {
        call.reserve(RESERVE_EVERY * BYTES_PER_NODE);
      }
      key = readKey(id);
      keys.put(id, key);
    }
    return key;
  }

  private int readKey(long id) {
    Node node = Ids.node(call.transaction(), id);
    if (node == null || !selected.test(node)) {
      metUnselected = true;
      return Reading.OUTSIDE;
    }
    int key = reading.key(node);
    if (ids.containsKey(key)) {
      throw Refusal.samePosition(node(key), node);
    } else if (key != Reading.OUTSIDE) {
      ids.put(key, id);
    }
    return key;
  }

  @Override
  public Neighbourhood of(int key, Direction way) {
    return Objects.requireNonNull(upTo(key, way, Integer.MAX_VALUE));
  }

  @Override
  public @Nullable Neighbourhood unlessHub(int key, Direction way) {
    Neighbourhood node = hubs.contains(slot(key, way)) ? null : upTo(key, way, Neighbourhood.HUB);
    if (node == null) {
      hubs.add(slot(key, way));
    }
    return node == null || node.isHub() ? null : node;
  }

  @Override
  public List<String> labels(int key) {
    return labels.computeIfAbsent(key, any -> kinds.of(node(key)));
  }

  private static long slot(int key, Direction way) {
    return 3L * key + (way == Direction.BOTH ? 0 : way == Direction.OUTGOING ? 1 : 2);
  }

  /** Null if the node turns out to have more ties than this. */
  private @Nullable Neighbourhood upTo(int key, Direction way, int most) {
    Neighbourhood known = read.get(slot(key, way));
    if (known == null) {
      known = reader.upTo(node(key), places.computeIfAbsent(key, any -> place(key)), way, most);
      if (known != null) {
        read.put(slot(key, way), known);
      }
    }
    return known;
  }

  /**
   * A deleted node gets a stand-in, so that the question can run to its end. It is in no answer.
   */
  private Place place(int key) {
    return Objects.requireNonNullElse(
        reading.place(ids.get(key), key),
        new Place(key, first.twoMode(), first.starts(), first.ends()));
  }
}
