package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import bands.discovery.Place;
import bands.insight.affinity.Affinity;
import bands.insight.affinity.Neighbourhood;
import bands.insight.affinity.Neighbourhoods;
import bands.insight.affinity.Scored;
import bands.insight.affinity.Suggestions;
import bands.read.NodeSelector;
import bands.read.Ties;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
  private static final int OUTSIDE = -1;
  private static final long BYTES_PER_NODE = 96 + Suggestions.walkBytes(1);
  private static final int RESERVE_EVERY = 256;

  /** What to read: the nodes that count, and the ties among them. */
  public record Source(
      NodeSelector nodes, Predicate<Node> selected, Ties ties, ResultProperties names) {
    public Source(NodeSelector nodes, Ties ties, ResultProperties names) {
      this(nodes, nodes.membership(), ties, names);
    }

    private boolean hasRun(Node node) {
      return Run.parse(node.getProperty(names.run(), null)) != null;
    }
  }

  private final Call call;
  private final Source source;
  private final ResultProperties names;
  private final StoredNode first;
  private final Witness witness;
  private final String run;
  private final String[] properties;
  private final Long2IntOpenHashMap keys = new Long2IntOpenHashMap();
  private final Int2LongOpenHashMap ids = new Int2LongOpenHashMap();
  private final Int2ObjectMap<Neighbourhood> read = new Int2ObjectOpenHashMap<>();
  private final IntSet hubs = new IntOpenHashSet();

  // The runs of the nodes that were left out. This run is among them if one had lost its position.
  private final Set<String> runsLeftOut = new HashSet<>();
  private boolean metUnselected;
  private @Nullable IllegalStateException refusal;

  private StoredNeighbourhoods(Call call, Source source, Node node, Commits commits) {
    this.call = call;
    this.source = source;
    names = source.names;
    first = StoredNode.require(call.transaction(), node, names);
    witness = commits.witness(first.run());
    run = first.run().text();
    properties =
        first.run().twoMode()
            ? new String[] {names.run(), names.position(), names.side()}
            : new String[] {names.run(), names.position()};
    keys.defaultReturnValue(Integer.MIN_VALUE);
  }

  /** Answers a question from the whole run of a node, or refuses if it has none. */
  private static <T> T ask(
      Call call, Source source, Node node, Function<StoredNeighbourhoods, T> question) {
    return Commits.readWhole(
        call,
        source.names,
        commits -> {
          StoredNeighbourhoods graph = new StoredNeighbourhoods(call, source, node, commits);
          T answer = question.apply(graph);
          graph.requireNoTakeover();
          if (graph.refusal != null) {
            commits.doubt(graph.first.run());
          }
          commits.hear(graph.witness);
          if (!graph.first.isSameAs(StoredNode.require(call.transaction(), node, source.names))) {
            commits.readAgain();
          }
          return () -> {
            if (graph.refusal != null) {
              throw graph.refusal;
            }
            return answer;
          };
        });
  }

  /** A write that has changed none of the nodes that were met cannot have changed the answer. */
  private void requireNoTakeover() {
    if (runsLeftOut.contains(run)
        || runsLeftOut.stream().anyMatch(other -> Takeover.isUnfinished(call, other, names))) {
      Takeover.requireNone(call, first.run(), source.nodes, names);
    }
  }

  /** A scored pair with its nodes. */
  public record Pair(Node source, Node target, Scored scored) {}

  /** The affinity of a pair; null where it has no band. */
  public static @Nullable Double affinity(Call call, Source source, Node one, Node other) {
    if (Rings.between(call.database(), call.transaction(), one, other, source.names) == null) {
      return null;
    }
    try {
      return ask(
              call,
              source,
              one,
              graph -> {
                int from = graph.key(Ids.of(one));
                int to = graph.key(Ids.of(other));
                return from == OUTSIDE || to == OUTSIDE
                    ? Optional.<Double>empty()
                    : Optional.of(Affinity.of(graph, from, to, call));
              })
          .orElse(null);
    } catch (StoredNode.Refusal writeHasStarted) {
      return null;
    }
  }

  /** Up to so many suggestions for each of the nodes that has a result. They must be of one run. */
  public static List<List<Pair>> suggestions(Call call, Source source, List<Node> nodes, int most) {
    for (Node node : nodes) {
      if (!source.selected.test(node)) {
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
    Node leader =
        nodes.stream()
            .filter(source::hasRun)
            .findFirst()
            .or(() -> source.nodes.first(call, source::hasRun))
            .orElse(nodes.get(0));
    return ask(
        call,
        source,
        leader,
        graph -> {
          List<List<Pair>> pairs =
              nodes.stream().map(node -> graph.suggestionsFor(node, leader, most)).toList();
          graph.requireBothSides();
          return pairs;
        });
  }

  /** Scans the selection only if the sources have ties, and all of them lead out of it. */
  private void requireBothSides() {
    if (first.run().twoMode()
        && metUnselected
        && read.values().stream().allMatch(node -> node.degree() == 0)
        && source
            .nodes
            .first(
                call,
                node -> {
                  StoredNode stored = StoredNode.read(node, names);
                  return stored != null && stored.isRow() != first.isRow();
                })
            .isEmpty()) {
      throw OneRun.oneSide();
    }
  }

  private List<Pair> suggestionsFor(Node node, Node leader, int most) {
    int key = key(Ids.of(node));
    if (key == OUTSIDE) {
      if (source.hasRun(node)) {
        refuse(OneRun.mixed(leader, node));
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

  private void refuse(IllegalStateException reason) {
    refusal = refusal == null ? reason : refusal;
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
      if (node == null || !source.selected.test(node)) {
        metUnselected = true;
        return OUTSIDE;
      }
      Map<String, Object> values = node.getProperties(properties);
      if (!run.equals(values.get(names.run()))
          || !(values.get(names.position()) instanceof Number position)
          || !names.isOurs(names.position(), position)) {
        witness.sawOutside(id);

        if (values.get(names.run()) instanceof String other
            && runsLeftOut.add(other)
            && other.equals(run + Run.PENDING)) {
          refuse(StoredNode.incomplete(node, names));
        }
        return OUTSIDE;
      }
      int key =
          Place.key(
              position.intValue(),
              first.run().twoMode() && !ResultProperties.ROW.equals(values.get(names.side())));
      if (ids.containsKey(key)) {
        refuse(StoredNode.samePosition(node(key), node));
        return OUTSIDE;
      }
      ids.put(key, id);
      witness.saw(id, key);
      return key;
    } catch (NotFoundException deleted) {
      return OUTSIDE;
    }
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
    Place place = place(key, node);
    Ties.Joined joined =
        node == null
            ? new Ties.Joined(new int[0], null)
            : source.ties.of(
                node,
                id -> {
                  int other = key(id);
                  return other != OUTSIDE && place.pairsWith(other) ? other : OUTSIDE;
                },
                most);
    if (joined == null) {
      return null;
    }
    call.reserve(
        Neighbourhood.bytes(place.ends().length, joined.others().length, joined.weights() != null));
    Neighbourhood neighbourhood = new Neighbourhood(place, joined.others(), joined.weights());
    read.put(key, neighbourhood);
    return neighbourhood;
  }

  private Place place(int key, @Nullable Node node) {
    StoredNode stored = node == null ? null : StoredNode.read(node, names);
    if (stored != null
        && stored.run().equals(first.run())
        && stored.ends().length == first.ends().length
        && stored.place().key() == key) {
      witness.saw(ids.get(key), stored::place);
      return stored.place();
    }
    if (node(key) != null) {
      refuse(StoredNode.incomplete(node, names));
    }
    // A stand-in, so that the question can run to its end. A deleted node is in no answer.
    return new Place(key, first.run().twoMode(), first.place().starts(), first.place().ends());
  }
}
