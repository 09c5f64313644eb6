package bands.neo4j.result.read;

import bands.discovery.Banding;
import bands.discovery.Footprint;
import bands.discovery.Place;
import bands.graph.Shape;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Scope;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.consistency.ResultScan;
import bands.neo4j.runtime.Call;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One whole result, read back from those of a scope's nodes that hold it.
 *
 * @param nodes numbers those nodes, in the result's own mode
 * @param banding their bands, with the gaps that deleted nodes have left in the positions closed
 * @param places gives each node's position and intervals as they are stored
 * @param newNodes the ids of the scope's nodes that hold no result
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredResult(
    Run run,
    Scope scope,
    NodeIndex nodes,
    Banding banding,
    IntFunction<Place> places,
    long[] newNodes) {

  /**
   * Reads the scope's nodes. It refuses unless some of them hold a result, and all of those hold
   * the same whole one. A reader that needs the edges too takes a {@link StoredGraph} instead.
   */
  public static StoredResult read(ConsistentRead read, Scope scope) {
    Call call = read.call();
    NodeIndex listed = NodeIndex.read(call, scope.nodes(), null);
    ConsistentRead.Scanned scanned = read.scanValues(listed);
    Optional<Refusal> fault = scanned.scan().fault();
    if (fault.isPresent() || scanned.scan().entries().isEmpty()) {
      throw fault.orElseGet(new ResultFinder(read, scope.nodes())::absent);
    }
    StoredNodes values = scanned.values();
    ResultScan.Entry found = scanned.scan().entries().get(0);

    // In a one-mode result no node counts as a row.
    int[] rows = IntStream.range(0, listed.size()).filter(values::isRow).toArray();
    int[] members =
        IntStream.concat(
                Arrays.stream(rows),
                IntStream.range(0, listed.size())
                    .filter(node -> values.hasRun(node) && !values.isRow(node)))
            .toArray();
    Shape shape =
        found.run().twoMode()
            ? Shape.twoMode(rows.length, members.length - rows.length)
            : Shape.oneMode(members.length);

    // The banding copies the ends and derives the starts. Room for the usual bands is reserved
    // already.
    call.reserve(
        2L
            * Integer.BYTES
            * members.length
            * Math.max(0, found.bandCount() - Footprint.ASSUMED_BANDS));
    int[][] ends =
        IntStream.range(0, found.bandCount() - 1)
            .mapToObj(band -> Arrays.stream(members).map(node -> values.ends(node)[band]).toArray())
            .toArray(int[][]::new);
    return new StoredResult(
        found.run(),
        scope,
        new NodeIndex(call, Arrays.stream(members).mapToLong(listed::id).toArray(), shape),
        Banding.restore(shape, Arrays.stream(members).map(values::position).toArray(), ends),
        node -> values.place(members[node]),
        IntStream.range(0, listed.size())
            .filter(node -> !values.hasRun(node))
            .mapToLong(listed::id)
            .toArray());
  }
}
