package bands.neo4j.result.read;

import bands.graph.GraphSize;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.runtime.Call;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * The graph of a reader whose long form also works without a stored result. If any selected node
 * holds a result, the graph has just that result's nodes, as a {@link StoredGraph} does. Otherwise
 * it has all selected nodes.
 */
public record SelectedGraph(Optional<StoredResult> result, Subgraph subgraph) {
  /** The nodes of the graph, with the scope that selected them and the result that they hold. */
  private record Nodes(Scope scope, NodeIndex index, Optional<StoredResult> result) {}

  /**
   * Reads the graph that the arguments mean.
   *
   * @param workBytes gives the memory that the reader will take beside a graph of some size
   */
  public static SelectedGraph read(
      Call call, ReaderArguments arguments, ToLongFunction<GraphSize> workBytes) {
    Nodes nodes =
        ConsistentRead.retryIfTorn(call, arguments.names(), read -> readNodes(read, arguments));
    return new SelectedGraph(
        nodes.result(), Subgraph.ofReader(call, nodes.scope(), nodes.index(), workBytes));
  }

  private static Nodes readNodes(ConsistentRead read, ReaderArguments arguments) {
    String longForm =
        " Or give the relationships too, as in "
            + read.call().name()
            + "('Person', 'KNOWS'), which needs no stored result.";
    Scope scope = arguments.scope(read, finder -> finder.only(longForm));
    if (!arguments.isShort() && !read.anyHoldsRun(scope.nodes())) {
      return new Nodes(scope, NodeIndex.read(read.call(), scope.nodes(), null), Optional.empty());
    }
    StoredResult result = StoredResult.read(read, scope);
    return new Nodes(scope, result.nodes(), Optional.of(result));
  }
}
