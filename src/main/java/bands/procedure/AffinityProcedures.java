package bands.procedure;

import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Scored;
import bands.affinity.Suggestions;
import bands.affinity.Surprises;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.result.read.GraphSuggestions;
import bands.neo4j.result.read.Scope;
import bands.neo4j.result.read.StoredNeighbourhoods;
import bands.neo4j.result.read.Suggested;
import bands.neo4j.result.read.SuggestionQuery;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;

/** Missing links and surprising ties: three views of one score. */
public final class AffinityProcedures extends Procedures {
  /** A row of bands.suggest. */
  public record SuggestionRow(
      Node node,
      Node candidate,
      long rank,
      double score,
      @Nullable Long band,
      long commonNeighbors,
      List<Node> via) {
    static SuggestionRow of(Suggested row) {
      Scored pair = row.scored();
      Integer band = pair.band();
      return new SuggestionRow(
          row.source(),
          row.candidate(),
          row.rank(),
          pair.score(),
          band == null ? null : band.longValue(),
          pair.commonNeighbours(),
          row.via());
    }
  }

  /** A row of bands.surprises. */
  public record SurpriseRow(
      @Nullable Relationship relationship,
      Node source,
      Node target,
      double score,
      long band,
      long commonNeighbors) {
    /** An incoming arc ends at the source. */
    static @Nullable SurpriseRow of(@Nullable RelationshipRow link, Scored pair, Direction way) {
      if (link == null) {
        return null;
      }
      return new SurpriseRow(
          link.relationship(),
          way == Direction.INCOMING ? link.target() : link.source(),
          way == Direction.INCOMING ? link.source() : link.target(),
          pair.score(),
          Objects.requireNonNull(pair.band()),
          pair.commonNeighbours());
    }
  }

  @Procedure(name = "bands.suggest", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: each node's likeliest missing partners, best first. Keys:"
          + " sourceNodes, targetNodes, direction, topK, concurrency, the weight keys,"
          + " writeProperty.")
  public Stream<SuggestionRow> suggest(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        new ReaderArguments(
            nodes,
            relationships,
            configuration,
            Key.ofGraphReader(
                Key.SOURCE_NODES, Key.TARGET_NODES, Key.DIRECTION, Key.TOP_K, Key.CONCURRENCY));
    return run("bands.suggest", call -> suggest(call, arguments).map(SuggestionRow::of));
  }

  private Stream<Suggested> suggest(Call call, ReaderArguments arguments) {
    Configuration keys = arguments.keys();
    Object targets = keys.orNull(Key.TARGET_NODES);
    if (targets instanceof List<?> list && list.isEmpty()) {
      return Stream.empty();
    }
    SuggestionQuery query =
        new SuggestionQuery(
            keys.get(Key.TOP_K).orElse(Key.DEFAULT_SUGGESTIONS).intValue(),
            way(keys),
            targets == null ? null : NodeSelector.parse(call, Key.TARGET_NODES.name(), targets),
            context.outputFields().anyMatch("via"::equals),
            arguments.isShort());
    Object sources = keys.orNull(Key.SOURCE_NODES);
    if (sources == null) {
      StoredGraph stored =
          StoredGraph.read(
              call,
              arguments,
              size ->
                  GraphNeighbourhoods.bytes(size, query.way())
                      + Suggestions.bytes(size, query.most(), keys.concurrency()));
      return GraphSuggestions.of(stored.stored(), stored.subgraph(), query, keys.concurrency());
    }
    List<Node> nodes = NodeSelector.parseListed(call, Key.SOURCE_NODES.name(), sources);
    return Reading.retryIfTorn(
        call,
        keys.resultProperties(),
        reading ->
            StoredNeighbourhoods.suggestions(
                reading, arguments.scope(reading, finder -> finder.any(nodes)), nodes, query))
        .stream();
  }

  private static Direction way(Configuration keys) {
    return keys.get(Key.DIRECTION).orElse(Direction.BOTH);
  }

  @Procedure(name = "bands.surprises", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the least expected joined pairs, lowest score first. Keys:"
          + " direction, topK, concurrency, the weight keys, writeProperty.")
  public Stream<SurpriseRow> surprises(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        new ReaderArguments(
            nodes,
            relationships,
            configuration,
            Key.ofGraphReader(Key.DIRECTION, Key.TOP_K, Key.CONCURRENCY));
    return run("bands.surprises", call -> surprises(call, arguments));
  }

  private static Stream<SurpriseRow> surprises(Call call, ReaderArguments arguments) {
    Configuration keys = arguments.keys();
    int most = keys.get(Key.TOP_K).orElse(Key.DEFAULT_SURPRISES).intValue();
    Direction way = way(keys);
    boolean directed = way != Direction.BOTH;
    StoredGraph stored =
        StoredGraph.read(
            call,
            arguments,
            size ->
                GraphNeighbourhoods.bytes(size, way)
                    + Surprises.bytes(size, most, keys.concurrency()));
    GraphNeighbourhoods graph =
        GraphSuggestions.neighbourhoods(stored.stored(), stored.subgraph(), way);
    List<Scored> pairs =
        Surprises.of(graph, stored.graph().nodeCount(), most, directed, keys.concurrency(), call);
    int[] links =
        stored
            .subgraph()
            .firstLinks(
                pairs.size(),
                i -> graph.node(pairs.get(i).source()),
                i -> graph.node(pairs.get(i).target()),
                directed);
    return IntStream.range(0, links.length)
        .mapToObj(
            i ->
                SurpriseRow.of(
                    RelationshipRow.of(stored.subgraph(), stored.banding(), links[i]),
                    pairs.get(i),
                    way))
        .filter(Objects::nonNull);
  }

  @UserFunction("bands.affinity")
  @NotThreadSafe
  @Description(
      "From the stored result: how much a tie between two nodes is to be expected, leaving out"
          + " their own relationships. Null where bands.between is. Keys: direction,"
          + " relationshipTypes, relationships, the weight keys, writeProperty.")
  public @Nullable Double affinity(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys =
        Configuration.ofReader(
            configuration,
            Key.ofGraphReader(Key.DIRECTION, Key.RELATIONSHIP_TYPES, Key.RELATIONSHIPS));
    try (Stream<Double> score =
        run(
            "bands.affinity",
            call ->
                a == null || b == null ? Stream.empty() : affinity(call, a, b, keys).stream())) {
      return score.findFirst().orElse(null);
    }
  }

  private static Optional<Double> affinity(Call call, Node a, Node b, Configuration keys) {
    ResultProperties names = keys.resultProperties();
    Scope scope = keys.scope(NodeSelector.parse(call, "nodes", "*"), keys.ties(call));
    return Reading.bandBetween(call.database(), call.transaction(), a, b, names) == null
        ? Optional.empty()
        : Reading.unlessRefused(
            call, names, reading -> StoredNeighbourhoods.affinity(reading, scope, a, b, way(keys)));
  }
}
