package bands.neo4j.answer;

import bands.around.Around;
import bands.around.Member;
import bands.around.RingQuery;
import bands.around.Source;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.WeightedSources;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.neo4j.graphdb.Node;

/**
 * Answers {@code bands.around}. It lets the engine's {@link Around} read the surroundings of the
 * sources from the database, as they are now.
 */
public final class SourceRings {
  // This covers a member with its nodes and its list, and the row that is made of it.
  private static final long BYTES_PER_ROW = 304;

  private SourceRings() {}

  /** A {@link Member} with nodes in the place of keys. */
  public record Found(Node node, int ring, double score, boolean connected, List<Node> via) {}

  /** The members, the closest first. Any that has been deleted since it was met is left out. */
  public static List<Found> of(Call call, ReaderArguments arguments, WeightedSources sources) {
    Scope scope =
        arguments.isShort()
            ? SourceScope.of(call, arguments, sources.nodes())
            : arguments.longScope(call);
    scope.nodes().requireSources(sources.nodes());
    call.adviseOnMemory("lower maxRelationships, or give fewer sources");
    AtomicInteger nextKey = new AtomicInteger();
    LazyNeighbourhoods graph =
        new LazyNeighbourhoods(call, scope, false, node -> nextKey.getAndIncrement(), 0);
    List<Source> keys =
        sources.weights().entrySet().stream()
            .map(source -> new Source(graph.key(Ids.of(source.getKey())), source.getValue()))
            .filter(source -> source.key() != LazyNeighbourhoods.OUTSIDE)
            .toList();
    Configuration given = arguments.keys();
    Object targets = given.given(Keys.TARGET_NODES);
    if (keys.isEmpty() || (targets instanceof List<?> list && list.isEmpty())) {
      return List.of();
    }
    RingQuery query =
        new RingQuery(
            given.get(Keys.RING_COUNT),
            given.ifGiven(Keys.TOP_K),
            targets == null ? key -> true : isTarget(call, graph, targets),
            given.get(Keys.MAX_RELATIONSHIPS));
    List<Member> members = Around.of(graph, keys, query, call);
    call.reserve(BYTES_PER_ROW * members.size());
    return members.stream().flatMap(member -> found(graph, member).stream()).toList();
  }

  private static IntPredicate isTarget(Call call, LazyNeighbourhoods graph, Object targets) {
    Predicate<Node> test = NodeSelector.parse(call, Keys.TARGET_NODES.name(), targets).membership();
    return key -> Entities.test(graph.node(key), test);
  }

  private static Optional<Found> found(LazyNeighbourhoods graph, Member member) {
    List<Node> via =
        member.via().intStream().mapToObj(graph::node).filter(Objects::nonNull).toList();
    return Optional.ofNullable(graph.node(member.key()))
        .map(node -> new Found(node, member.ring(), member.score(), member.connected(), via));
  }
}
