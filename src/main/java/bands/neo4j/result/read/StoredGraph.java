package bands.neo4j.result.read;

import bands.affinity.GraphNeighbourhoods;
import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.neighbourhood.Direction;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.neo4j.graphdb.Transaction;

/**
 * A whole stored result, with the graph among its nodes as it is now. Both use the same node
 * numbers.
 */
public record StoredGraph(StoredResult result, Subgraph subgraph) {
  /**
   * Reads the one result that the arguments mean, and its graph.
   *
   * @param workBytes gives the memory that the reader will take beside a graph of some size
   */
  public static StoredGraph read(
      Call call, ReaderArguments arguments, ToLongFunction<GraphSize> workBytes) {
    return read(
        call, arguments.names(), read -> arguments.scope(read, ResultFinder::only), workBytes);
  }

  /**
   * Reads the result in a scope, and its graph. The scope is asked for again if a commit makes the
   * read start over.
   */
  public static StoredGraph read(
      Call call,
      ResultProperties names,
      Function<ConsistentRead, Scope> scope,
      ToLongFunction<GraphSize> workBytes) {
    StoredResult result =
        ConsistentRead.retryIfTorn(call, names, read -> StoredResult.read(read, scope.apply(read)));
    return new StoredGraph(
        result, Subgraph.ofReader(call, result.scope(), result.nodes(), workBytes));
  }

  public Selection selection() {
    return subgraph.selection();
  }

  public Graph graph() {
    return subgraph.graph();
  }

  public Banding banding() {
    return result.banding();
  }

  /** A node's position as it is stored. */
  public int position(int node) {
    return result.places().apply(node).position();
  }

  /** The neighbourhoods of all nodes, for the affinity along a direction. */
  public GraphNeighbourhoods neighbourhoods(Direction direction) {
    NodeKinds kinds = NodeKinds.in(result.run());
    // Nodes of one kind share one list of labels.
    Map<List<String>, List<String>> shared = new HashMap<>();
    List<List<String>> labels =
        new ArrayList<>(Collections.nCopies(result.nodes().size(), List.of()));
    selection()
        .forEachNode(
            (node, index) ->
                labels.set(index, shared.computeIfAbsent(kinds.of(node), same -> same)));
    return new GraphNeighbourhoods(
        graph(),
        new GraphNeighbourhoods.Arcs(
            subgraph.arcs(), result.scope().merging(), direction != Direction.BOTH),
        result.places(),
        labels::get,
        selection().call());
  }

  /**
   * Gives each node's value of the first of these properties that it has, as text; empty text if it
   * has none.
   */
  public IntFunction<String> captions(String[] properties) {
    Transaction transaction = selection().call().transaction();
    // The later properties are fallbacks, so the list is refused only if the database knows none of
    // them.
    if (Messages.stream(transaction.getAllPropertyKeys())
        .noneMatch(List.of(properties)::contains)) {
      Messages.requireProperty(transaction, Keys.CAPTION_PROPERTY.name(), properties[0]);
    }
    return index -> {
      Map<String, Object> values = Entities.properties(selection().node(index), properties);
      Object value =
          Arrays.stream(properties)
              .map(values::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      // This prints a list of any type of item, and adds brackets that are cut off again.
      String text = Arrays.deepToString(new Object[] {value});
      return text.substring(1, text.length() - 1);
    };
  }
}
