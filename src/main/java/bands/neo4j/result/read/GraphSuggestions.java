package bands.neo4j.result.read;

import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Suggestions;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The suggestions for all nodes of a result, from its graph in memory. */
public final class GraphSuggestions {
  private GraphSuggestions() {}

  /** The neighbourhoods of a result's graph. */
  public static GraphNeighbourhoods neighbourhoods(
      StoredResult stored, Subgraph subgraph, Direction way) {
    stored.requireDistinctPositions();
    Selection selection = stored.selection();
    Kinds kinds = Kinds.in(stored.run());
    Map<List<String>, List<String>> shared = new HashMap<>();
    List<List<String>> labels =
        new ArrayList<>(Collections.nCopies(selection.nodes().size(), List.of()));
    selection.forEachNode(
        (node, index) -> labels.set(index, shared.computeIfAbsent(kinds.of(node), same -> same)));
    return new GraphNeighbourhoods(
        subgraph.graph(),
        new GraphNeighbourhoods.Arcs(subgraph.links(), subgraph.merging(), way != Direction.BOTH),
        stored.places(),
        labels::get,
        selection.call());
  }

  /** By the sources' positions, and then for the nodes that have none yet. */
  public static Stream<Suggested> of(
      StoredResult stored, Subgraph subgraph, SuggestionQuery asked, int concurrency) {
    Selection selection = stored.selection();
    Call call = selection.call();
    GraphNeighbourhoods graph = neighbourhoods(stored, subgraph, asked.way());
    LongToIntFunction keys =
        id -> {
          int index = selection.nodes().indexOf(id);
          return index == NodeIndex.ABSENT ? Reading.OUTSIDE : graph.key(index);
        };
    IntFunction<@Nullable Node> nodes = key -> selection.node(graph.node(key));
    BitSet targets = targets(selection, asked.targets());
    Suggestions.Query query =
        asked.inKeys(
            call, node -> keys.applyAsInt(Ids.of(node)), key -> targets.get(graph.node(key)));
    int[] sources =
        IntStream.range(0, selection.nodes().size())
            .map(stored.banding()::node)
            .map(graph::key)
            .toArray();
    Stream<List<Suggested>> placed =
        Suggestions.ofAll(graph, sources, query, concurrency, call)
            .filter(pairs -> !pairs.isEmpty())
            .map(pairs -> Suggested.of(nodes.apply(pairs.get(0).source()), pairs, nodes));
    if (!asked.forNewNodes()) {
      return placed.flatMap(List::stream);
    }
    NodeReader reader = new NodeReader(call, stored.scope(), keys);
    Stream<List<Suggested>> unplaced =
        Arrays.stream(stored.newNodes())
            .mapToObj(id -> Ids.node(call.transaction(), id))
            .filter(Objects::nonNull)
            .map(
                node ->
                    Suggested.of(
                        node, reader.suggestForNew(node, stored.run(), graph, query), nodes));
    return Stream.concat(placed, unplaced).flatMap(List::stream);
  }

  private static BitSet targets(Selection selection, @Nullable NodeSelector targets) {
    BitSet indexes = new BitSet();
    if (targets != null) {
      Predicate<Node> isTarget = targets.membership();
      selection.forEachNode((node, index) -> indexes.set(index, isTarget.test(node)));
    }
    return indexes;
  }
}
