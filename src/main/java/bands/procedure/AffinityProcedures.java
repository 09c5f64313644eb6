package bands.procedure;

import bands.call.Call;
import bands.insight.affinity.GraphNeighbourhoods;
import bands.insight.affinity.Scored;
import bands.insight.affinity.Suggestions;
import bands.insight.affinity.Surprises;
import bands.read.NodeSelector;
import bands.stored.ResultProperties;
import bands.stored.reader.Scope;
import bands.stored.reader.StoredNeighbourhoods;
import bands.stored.whole.Reading;
import java.util.List;
import java.util.Map;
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
      Node node, Node candidate, long rank, double score, long band, long commonNeighbors) {}

  /** A row of bands.surprises. */
  public record SurpriseRow(
      @Nullable Relationship relationship,
      Node source,
      Node target,
      double score,
      long band,
      long commonNeighbors) {}

  @Procedure(name = "bands.suggest", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: each node's likeliest missing partners, best first. Keys:"
          + " sourceNodes, topK, concurrency, the weight keys, writeProperty.")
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
            Key.ofGraphReader(Key.SOURCE_NODES, Key.TOP_K, Key.CONCURRENCY));
    Configuration keys = arguments.keys();
    int most = keys.get(Key.TOP_K).orElse(Key.DEFAULT_SUGGESTIONS).intValue();
    Object sources = keys.orNull(Key.SOURCE_NODES);
    return run(
        "bands.suggest",
        call ->
            (sources == null
                    ? forAll(call, arguments, most)
                    : forSources(call, arguments, sources, most))
                .flatMap(AffinityProcedures::ranked));
  }

  private static Stream<List<StoredNeighbourhoods.Pair>> forSources(
      Call call, ReaderArguments arguments, Object sources, int most) {
    List<Node> nodes = NodeSelector.parseListed(call, Key.SOURCE_NODES.name(), sources);
    return Reading.retryIfTorn(
        call,
        arguments.keys().resultProperties(),
        reading ->
            StoredNeighbourhoods.suggestions(
                reading, arguments.scope(reading, finder -> finder.any(nodes)), nodes, most))
        .stream();
  }

  private static Stream<List<StoredNeighbourhoods.Pair>> forAll(
      Call call, ReaderArguments arguments, int most) {
    int concurrency = arguments.keys().concurrency();
    StoredGraph stored =
        StoredGraph.read(
            call,
            arguments,
            size -> GraphNeighbourhoods.bytes(size) + Suggestions.bytes(size, most, concurrency));
    GraphNeighbourhoods graph = stored.neighbourhoods(call);
    return Suggestions.ofAll(
            graph, stored.inOrder().mapToInt(graph::key).toArray(), most, concurrency, call)
        .map(
            suggestions ->
                suggestions.stream()
                    .flatMap(
                        pair ->
                            stored
                                .node(graph.node(pair.source()))
                                .flatMap(
                                    source ->
                                        stored
                                            .node(graph.node(pair.target()))
                                            .map(
                                                target ->
                                                    new StoredNeighbourhoods.Pair(
                                                        source, target, pair))))
                    .toList());
  }

  private static Stream<SuggestionRow> ranked(List<StoredNeighbourhoods.Pair> pairs) {
    return IntStream.range(0, pairs.size())
        .mapToObj(
            rank -> {
              StoredNeighbourhoods.Pair pair = pairs.get(rank);
              return new SuggestionRow(
                  pair.source(),
                  pair.target(),
                  rank,
                  pair.scored().score(),
                  pair.scored().band(),
                  pair.scored().commonNeighbours());
            });
  }

  @Procedure(name = "bands.surprises", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the least expected joined pairs, lowest score first. Keys: topK,"
          + " concurrency, the weight keys, writeProperty.")
  public Stream<SurpriseRow> surprises(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        new ReaderArguments(
            nodes, relationships, configuration, Key.ofGraphReader(Key.TOP_K, Key.CONCURRENCY));
    Configuration keys = arguments.keys();
    int most = keys.get(Key.TOP_K).orElse(Key.DEFAULT_SURPRISES).intValue();
    return run(
        "bands.surprises",
        call -> {
          StoredGraph stored =
              StoredGraph.read(
                  call,
                  arguments,
                  size ->
                      GraphNeighbourhoods.bytes(size)
                          + Surprises.bytes(size, most, keys.concurrency()));
          GraphNeighbourhoods graph = stored.neighbourhoods(call);
          List<Scored> pairs =
              Surprises.of(graph, stored.graph().nodeCount(), most, keys.concurrency(), call);
          int[] links =
              stored
                  .subgraph()
                  .firstLinks(
                      pairs.size(),
                      i -> graph.node(pairs.get(i).source()),
                      i -> graph.node(pairs.get(i).target()));
          return IntStream.range(0, links.length)
              .boxed()
              .flatMap(
                  i ->
                      Stream.ofNullable(
                              RelationshipRow.of(stored.subgraph(), stored.banding(), links[i]))
                          .map(
                              row ->
                                  new SurpriseRow(
                                      row.relationship(),
                                      row.source(),
                                      row.target(),
                                      pairs.get(i).score(),
                                      pairs.get(i).band(),
                                      pairs.get(i).commonNeighbours())));
        });
  }

  @UserFunction("bands.affinity")
  @NotThreadSafe
  @Description(
      "From the stored result: how much a tie between two nodes is to be expected, leaving out"
          + " their own relationships. Null where bands.between is. Keys: relationshipTypes,"
          + " relationships, the weight keys, writeProperty.")
  public @Nullable Double affinity(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys =
        Configuration.ofReader(
            configuration, Key.ofGraphReader(Key.RELATIONSHIP_TYPES, Key.RELATIONSHIPS));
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
            call, names, reading -> StoredNeighbourhoods.affinity(reading, scope, a, b));
  }
}
