package bands.procedure;

import bands.neo4j.job.DiscoveryJob;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** {@code bands.corners} in all its forms: the discovery for two kinds of node. */
public final class CornerProcedures extends Procedures {
  @Procedure(name = "bands.corners", mode = Mode.WRITE, eager = true)
  @Description(
      "For two kinds of node: orders both, splits their matrix into k nested corners of falling"
          + " density, and stores each node's position and rings and each relationship's band.")
  public Stream<SummaryRow> corners(
      @Name(value = "rowNodes", description = NODES) @Nullable Object rowNodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "columnNodes", description = NODES) @Nullable Object columnNodes,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return runForRow(
        "bands.corners",
        call ->
            SummaryRow.of(
                DiscoveryJob.twoMode(call, rowNodes, relationships, columnNodes, k, configuration)
                    .write()));
  }

  @Procedure(name = "bands.corners.stats", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description("Finds the corners as bands.corners does and gives the summary row. Stores nothing.")
  public Stream<SummaryRow> stats(
      @Name(value = "rowNodes", description = NODES) @Nullable Object rowNodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "columnNodes", description = NODES) @Nullable Object columnNodes,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return runForRow(
        "bands.corners.stats",
        call ->
            SummaryRow.of(
                DiscoveryJob.twoMode(call, rowNodes, relationships, columnNodes, k, configuration)
                    .compute()));
  }

  @Procedure(name = "bands.corners.stream", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Finds the corners and gives the row nodes and then the column nodes, in order, with their"
          + " positions and intervals. Stores nothing.")
  public Stream<CornerRow> stream(
      @Name(value = "rowNodes", description = NODES) @Nullable Object rowNodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "columnNodes", description = NODES) @Nullable Object columnNodes,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return run(
        "bands.corners.stream",
        call ->
            CornerRow.all(
                DiscoveryJob.twoMode(call, rowNodes, relationships, columnNodes, k, configuration)
                    .compute()));
  }
}
