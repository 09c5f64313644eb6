package bands.neo4j.answer;

import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Suggestions;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.NeighbourhoodReader;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredGraph;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Answers {@code bands.suggest} for all nodes of a result. It reads the whole graph into memory,
 * and computes on several threads.
 */
public final class GraphSuggestions {
  private GraphSuggestions() {}

  /**
   * Gives the suggestions, ordered by the position of their source. In the short form, those for
   * new nodes come last.
   */
  public static Stream<Suggested> of(Call call, ReaderArguments arguments, SuggestionQuery asked) {
    int concurrency = arguments.keys().get(Keys.CONCURRENCY);
    StoredGraph stored =
        StoredGraph.read(
            call,
            arguments,
            size ->
                GraphNeighbourhoods.bytes(size, asked.direction())
                    + Suggestions.bytes(size, asked.most(), concurrency));
    Selection selection = stored.selection();
    GraphNeighbourhoods graph = stored.neighbourhoods(asked.direction());
    LongToIntFunction keys =
        id -> {
          int index = selection.nodes().indexOf(id);
          return index == NodeIndex.ABSENT ? LazyNeighbourhoods.OUTSIDE : graph.key(index);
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
    Stream<List<Suggested>> lists =
        Suggestions.ofAll(
                graph, sources, excluded(call, selection, asked, keys), query, concurrency, call)
            .filter(pairs -> !pairs.isEmpty())
            .map(pairs -> Suggested.of(nodes.apply(pairs.get(0).source()), pairs, nodes));
    if (arguments.isShort()) {
      NewNodeSuggestions forNew =
          new NewNodeSuggestions(
              call,
              new NeighbourhoodReader(call, selection.scope()),
              stored.result().run(),
              graph,
              keys);
      lists =
          Stream.concat(
              lists,
              Arrays.stream(stored.result().newNodes())
                  .mapToObj(call::node)
                  .filter(Objects::nonNull)
                  .map(
                      node ->
                          Suggested.of(
                              node,
                              forNew.of(node, asked.excluded(call, node, keys), query),
                              nodes)));
    }
    return lists.flatMap(List::stream);
  }

  /**
   * Gives the excluded keys for each source's key. They are read here, as only the calling thread
   * may use the transaction.
   */
  private static IntFunction<IntList> excluded(
      Call call, Selection selection, SuggestionQuery asked, LongToIntFunction keys) {
    Int2ObjectMap<IntList> bySource = new Int2ObjectOpenHashMap<>();
    if (asked.excluding() != null) {
      selection.forEachNode(
          (node, index) -> {
            IntList excluded = asked.excluded(call, node, keys);
            if (!excluded.isEmpty()) {
              bySource.put(keys.applyAsInt(Ids.of(node)), excluded);
            }
          });
    }
    return key -> bySource.getOrDefault(key, IntList.of());
  }

  /**
   * The numbers of the nodes that are targets. They are read here, as only the calling thread may
   * use the transaction.
   */
  private static BitSet targets(Selection selection, @Nullable NodeSelector targets) {
    BitSet indexes = new BitSet();
    if (targets != null) {
      Predicate<Node> isTarget = targets.membership();
      selection.forEachNode((node, index) -> indexes.set(index, isTarget.test(node)));
    }
    return indexes;
  }
}
