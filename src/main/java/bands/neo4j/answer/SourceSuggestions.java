package bands.neo4j.answer;

import bands.affinity.Affinity;
import bands.affinity.Scored;
import bands.affinity.Suggestions;
import bands.discovery.Place;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.Scope;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.consistency.PairLookup;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredNeighbourhoods;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.neo4j.graphdb.Node;

/**
 * Answers {@code bands.suggest} for given sources, and {@code bands.affinity} for one pair. It
 * reads only the surroundings of those nodes.
 */
public final class SourceSuggestions {
  // This covers a suggestion, its list of reasons and its row.
  private static final long BYTES_PER_ROW = 304;

  private SourceSuggestions() {}

  /**
   * The suggestions for each source in turn. Those sources that hold a result must all hold the
   * same one.
   */
  public static List<Suggested> of(
      Call call, ReaderArguments arguments, List<Node> sources, SuggestionQuery asked) {
    return ConsistentRead.retryIfTorn(
        call,
        arguments.names(),
        read -> {
          Scope scope = arguments.scope(read, finder -> finder.near(sources));
          scope.nodes().requireSources(sources);
          return sources.isEmpty()
              ? List.of()
              : of(read, scope, sources, asked, arguments.isShort());
        });
  }

  private static List<Suggested> of(
      ConsistentRead read,
      Scope scope,
      List<Node> sources,
      SuggestionQuery asked,
      boolean forNewNodes) {
    Call call = read.call();
    // The read begins at a node that holds a result, and checks that this result is whole. If no
    // source holds one, another selected node is taken, because a source counts as new only beside
    // a whole result.
    Predicate<Node> hasRun = node -> read.runOn(node) != null;
    Node first =
        sources.stream()
            .filter(hasRun)
            .findFirst()
            .or(() -> scope.nodes().first(call, hasRun))
            .orElse(sources.get(0));
    StoredNeighbourhoods stored = new StoredNeighbourhoods(read, scope, first);
    LazyNeighbourhoods graph = stored.graph();
    Predicate<Node> isTarget =
        asked.targets() == null ? node -> true : asked.targets().membership();
    Suggestions.Query query =
        asked.inKeys(
            call, node -> graph.key(Ids.of(node)), key -> Entities.test(graph.node(key), isTarget));
    NewNodeSuggestions forNew =
        new NewNodeSuggestions(call, graph.reader(), stored.first().run(), stored, graph::key);
    List<Suggested> rows = new ArrayList<>();
    for (Node source : sources) {
      int key = graph.key(Ids.of(source));
      List<Scored> pairs = List.of();
      if (key != LazyNeighbourhoods.OUTSIDE) {
        pairs = Suggestions.of(stored, key, asked.excluded(call, source, graph::key), query, call);
      } else if (hasRun.test(source)) {
        throw Refusal.mixed(first, source, read.names());
      } else if (forNewNodes) {
        pairs = forNew.of(source, asked.excluded(call, source, graph::key), query);
      }
      call.reserve(BYTES_PER_ROW * pairs.size());
      rows.addAll(Suggested.of(source, pairs, graph::node));
    }
    // A selection of only one side of a two-mode result is refused. Ruling that out takes a scan,
    // so it is done only if every arc that was read led out of the selection.
    Place place = stored.first().place();
    if (place.twoMode()
        && graph.ledOnlyOutside()
        && scope
            .nodes()
            .first(call, hasRun.and(node -> read.names().isColumn(node) != place.isColumn()))
            .isEmpty()) {
      throw Refusal.oneSide();
    }
    return rows;
  }

  /** The affinity of two nodes; empty unless they form a pair in one whole result. */
  public static Optional<Double> affinity(
      Call call, ReaderArguments arguments, Node one, Node other) {
    Scope scope = arguments.longScope(call);
    if (PairLookup.band(call.database(), call.transaction(), one, other, arguments.names())
        == null) {
      return Optional.empty();
    }
    return ConsistentRead.unlessRefused(
        call,
        arguments.names(),
        read -> {
          StoredNeighbourhoods stored = new StoredNeighbourhoods(read, scope, one);
          int from = stored.graph().key(Ids.of(one));
          int to = stored.graph().key(Ids.of(other));
          return from == LazyNeighbourhoods.OUTSIDE || to == LazyNeighbourhoods.OUTSIDE
              ? Optional.empty()
              : Optional.of(
                  new Affinity(stored, from, arguments.keys().get(Keys.DIRECTION), call).with(to));
        });
  }
}
