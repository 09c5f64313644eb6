package bands.procedure;

import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Scored;
import bands.affinity.Surprises;
import bands.neighbourhood.Direction;
import bands.neo4j.answer.GraphSuggestions;
import bands.neo4j.answer.SourceSuggestions;
import bands.neo4j.answer.Suggested;
import bands.neo4j.answer.SuggestionQuery;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredGraph;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/**
 * The three calls that rest on the affinity of two nodes: {@code bands.suggest} ranks the missing
 * edges, {@code bands.surprises} ranks the existing ones, and {@code bands.affinity} scores one
 * pair.
 */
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
    /**
     * Makes the row, or returns null if the arc is null because it has been deleted. With the
     * direction INCOMING, the row's source is the arc's end.
     */
    static @Nullable SurpriseRow of(
        @Nullable RelationshipRow arc, Scored pair, Direction direction) {
      if (arc == null) {
        return null;
      }
      return new SurpriseRow(
          arc.relationship(),
          direction == Direction.INCOMING ? arc.target() : arc.source(),
          direction == Direction.INCOMING ? arc.source() : arc.target(),
          pair.score(),
          Objects.requireNonNull(pair.band()),
          pair.commonNeighbours());
    }
  }

  @Procedure(name = "bands.suggest", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: each node's likeliest missing partners, best first. Keys:"
          + " sourceNodes, targetNodes, excludeRelationships, direction, topK, concurrency, the"
          + " weight keys, writeProperty.")
  public Stream<SuggestionRow> suggest(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        ReaderArguments.of(
            nodes,
            relationships,
            configuration,
            Keys.ofGraphReader(
                Keys.SOURCE_NODES,
                Keys.TARGET_NODES,
                Keys.EXCLUDE_RELATIONSHIPS,
                Keys.DIRECTION,
                Keys.TOP_K,
                Keys.CONCURRENCY));
    return run("bands.suggest", call -> suggest(call, arguments).map(SuggestionRow::of));
  }

  private Stream<Suggested> suggest(Call call, ReaderArguments arguments) {
    Configuration keys = arguments.keys();
    Object targets = keys.given(Keys.TARGET_NODES);
    if (targets instanceof List<?> list && list.isEmpty()) {
      return Stream.empty();
    }
    Object excluded = keys.given(Keys.EXCLUDE_RELATIONSHIPS);
    SuggestionQuery query =
        new SuggestionQuery(
            keys.get(Keys.TOP_SUGGESTIONS),
            keys.get(Keys.DIRECTION),
            targets == null ? null : NodeSelector.parse(call, Keys.TARGET_NODES.name(), targets),
            excluded == null
                ? null
                : RelationshipSelector.parseTypes(
                    call, Keys.EXCLUDE_RELATIONSHIPS.name(), excluded),
            context.outputFields().anyMatch("via"::equals));
    Object sources = keys.given(Keys.SOURCE_NODES);
    return sources == null
        ? GraphSuggestions.of(call, arguments, query)
        : SourceSuggestions.of(
            call,
            arguments,
            NodeSelector.parseListed(call, Keys.SOURCE_NODES.name(), sources),
            query)
            .stream();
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
        ReaderArguments.of(
            nodes,
            relationships,
            configuration,
            Keys.ofGraphReader(Keys.DIRECTION, Keys.TOP_K, Keys.CONCURRENCY));
    return run("bands.surprises", call -> surprises(call, arguments));
  }

  private static Stream<SurpriseRow> surprises(Call call, ReaderArguments arguments) {
    Configuration keys = arguments.keys();
    int most = keys.get(Keys.TOP_SURPRISES);
    int concurrency = keys.get(Keys.CONCURRENCY);
    Direction direction = keys.get(Keys.DIRECTION);
    boolean directed = direction != Direction.BOTH;
    StoredGraph stored =
        StoredGraph.read(
            call,
            arguments,
            size ->
                GraphNeighbourhoods.bytes(size, direction)
                    + Surprises.bytes(size, most, concurrency));
    GraphNeighbourhoods graph = stored.neighbourhoods(direction);
    List<Scored> pairs =
        Surprises.of(graph, stored.graph().nodeCount(), most, directed, concurrency, call);
    int[] arcs =
        stored
            .subgraph()
            .firstArcs(
                pairs.size(),
                i -> graph.node(pairs.get(i).source()),
                i -> graph.node(pairs.get(i).target()),
                directed);
    return IntStream.range(0, arcs.length)
        .mapToObj(
            i ->
                SurpriseRow.of(
                    RelationshipRow.of(stored.subgraph(), stored.banding(), arcs[i]),
                    pairs.get(i),
                    direction))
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
    ReaderArguments arguments =
        ReaderArguments.aroundNode(
            "*",
            configuration,
            Keys.ofGraphReader(Keys.DIRECTION, Keys.RELATIONSHIP_TYPES, Keys.RELATIONSHIPS));
    try (Stream<Double> score =
        run(
            "bands.affinity",
            call ->
                a == null || b == null
                    ? Stream.empty()
                    : SourceSuggestions.affinity(call, arguments, a, b).stream())) {
      return score.findFirst().orElse(null);
    }
  }
}
