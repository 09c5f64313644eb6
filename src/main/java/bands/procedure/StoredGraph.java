package bands.procedure;

import bands.discovery.Banding;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.projection.Weighting;
import bands.neo4j.result.read.StoredResult;
import bands.neo4j.runtime.Call;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** A stored result with the graph among its nodes, for the readers that need both. */
record StoredGraph(StoredResult stored, Subgraph subgraph, boolean weighted) {
  /**
   * Reads both.
   *
   * @param workBytes what the reader will take beside a graph of this size
   */
  static StoredGraph read(
      Call call, ReaderArguments arguments, ToLongFunction<GraphSize> workBytes) {
    return of(
        call,
        StoredResult.read(call, arguments.keys().resultProperties(), arguments::scope),
        workBytes);
  }

  static StoredGraph of(Call call, StoredResult stored, ToLongFunction<GraphSize> workBytes) {
    Selection selection = stored.selection();
    Weighting weighting = stored.scope().weighting();
    weighting.check(selection);
    GraphSize size =
        new GraphSize(
            selection.shape().size(), selection.linkCount(), weighting.isWeighted(selection));
    call.reserve(
        selection.unlistedBytes()
            + Subgraph.bytes(size)
            + Subgraph.buildingBytes(size)
            + workBytes.applyAsLong(size));
    return new StoredGraph(stored, new Subgraph(selection, weighting, null), size.weighted());
  }

  Graph graph() {
    return subgraph.graph();
  }

  Banding banding() {
    return stored.banding();
  }

  /** Empty if another transaction has deleted the node. */
  Stream<Node> node(int index) {
    return Stream.ofNullable(stored.selection().node(index));
  }

  /** The nodes' numbers, in the result's order. */
  Stream<Integer> inOrder() {
    return IntStream.range(0, banding().shape().size()).map(banding()::node).boxed();
  }
}
