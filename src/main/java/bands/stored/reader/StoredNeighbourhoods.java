package bands.stored.reader;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import bands.discovery.Place;
import bands.insight.affinity.Affinity;
import bands.insight.affinity.Neighbourhood;
import bands.insight.affinity.Neighbourhoods;
import bands.insight.affinity.Scored;
import bands.insight.affinity.Suggestions;
import bands.read.Ties;
import bands.stored.Refusal;
import bands.stored.whole.Reading;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * The neighbourhoods of one run, read from the database as they are asked for. Nodes of other runs,
 * and nodes without a result, are left out.
 */
public final class StoredNeighbourhoods implements Neighbourhoods {
  private static final long BYTES_PER_NODE = 112 + Suggestions.walkBytes(1);
  private static final int RESERVE_EVERY = 256;

  private final Reading reading;
  private final Call call;
  private final Scope scope;
  private final Predicate<Node> selected;
  private final Ties ties;
  private final Node leader;
  private final Place first;
  private final Long2IntOpenHashMap keys = new Long2IntOpenHashMap();
  private final Int2LongOpenHashMap ids = new Int2LongOpenHashMap();
  private final Int2ObjectMap<Neighbourhood> read = new Int2ObjectOpenHashMap<>();
  private final IntSet hubs = new IntOpenHashSet();
  private boolean metUnselected;

  /** For the run of a node. */
  private StoredNeighbourhoods(Reading reading, Scope scope, Node leader) {
    this.reading = reading;
    this.scope = scope;
    this.leader = leader;
    call = reading.call();
    selected = scope.nodes().membership();
    ties = new Ties(call, scope.relationships(), scope.weighting());
    first = reading.begin(leader, scope.nodes()).place();
    keys.defaultReturnValue(Integer.MIN_VALUE);
  }

  /** A scored pair with its nodes. */
  public record Pair(Node source, Node target, Scored scored) {}

  /** The affinity of a pair; empty unless both are in one run. */
  public static Optional<Double> affinity(Reading reading, Scope scope, Node one, Node other) {
    StoredNeighbourhoods graph = new StoredNeighbourhoods(reading, scope, one);
    int from = graph.key(Ids.of(one));
    int to = graph.key(Ids.of(other));
    return from == Reading.OUTSIDE || to == Reading.OUTSIDE
        ? Optional.empty()
        : Optional.of(Affinity.of(graph, from, to, reading.call()));
  }

  /** Up to so many suggestions for each of the nodes that has a result. They must be of one run. */
  public static List<List<Pair>> suggestions(
      Reading reading, Scope scope, List<Node> nodes, int most) {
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
    List<List<Pair>> pairs = nodes.stream().map(node -> graph.suggestionsFor(node, most)).toList();
    graph.requireBothSides();
    return pairs;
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

  private List<Pair> suggestionsFor(Node node, int most) {
    int key = key(Ids.of(node));
    if (key == Reading.OUTSIDE) {
      if (reading.runOn(node) != null) {
        throw Refusal.mixed(leader, node);
      }
      return List.of();
    }
    List<Scored> suggestions = Suggestions.of(this, key, most, call);
    call.reserve(BYTES_PER_NODE * suggestions.size());
    return suggestions.stream()
        .flatMap(
            pair ->
                Stream.ofNullable(node(pair.target())).map(target -> new Pair(node, target, pair)))
        .toList();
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
    try {
      if (node == null || !selected.test(node)) {
        metUnselected = true;
        return Reading.OUTSIDE;
      }
    } catch (NotFoundException deleted) {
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
  public Neighbourhood of(int key) {
    return Objects.requireNonNull(upTo(key, Integer.MAX_VALUE));
  }

  @Override
  public double totalUnlessHub(int key) {
    Neighbourhood node = hubs.contains(key) ? null : upTo(key, Neighbourhood.HUB);
    if (node == null) {
      hubs.add(key);
    }
    return node == null ? 0 : node.totalUnlessHub();
  }

  /** Null if the node turns out to have more ties than this. */
  private @Nullable Neighbourhood upTo(int key, int most) {
    Neighbourhood known = read.get(key);
    if (known != null) {
      return known;
    }
    Node node = node(key);
    // A deleted node gets a stand-in, so that the question can run to its end. It is in no answer.
    Place place =
        Objects.requireNonNullElse(
            reading.place(ids.get(key), key),
            new Place(key, first.twoMode(), first.starts(), first.ends()));
    Ties.Joined joined =
        node == null
            ? new Ties.Joined(new int[0], null)
            : ties.of(
                node,
                id -> {
                  int other = key(id);
                  return other != Reading.OUTSIDE && place.pairsWith(other)
                      ? other
                      : Reading.OUTSIDE;
                },
                most);
    if (joined == null) {
      return null;
    }
    call.reserve(
        Neighbourhood.bytes(place.bandCount(), joined.others().length, joined.weights() != null));
    Neighbourhood neighbourhood = new Neighbourhood(place, joined.others(), joined.weights());
    read.put(key, neighbourhood);
    return neighbourhood;
  }
}
