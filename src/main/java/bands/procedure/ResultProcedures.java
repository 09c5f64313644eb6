package bands.procedure;

import bands.neo4j.answer.StoredRings;
import bands.neo4j.config.Keys;
import bands.neo4j.job.ClearJob;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.write.WriteReport;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * {@code bands.rings}, which reads a node's stored bands, and {@code bands.clear}, which removes a
 * stored result.
 */
public final class ResultProcedures extends Procedures {
  /** A row of bands.rings. */
  public record RingRow(Node member, long band, long position, boolean connected) {}

  /** The row of bands.clear. */
  public record ClearRow(
      long nodeCount,
      long relationshipCount,
      long nodePropertiesRemoved,
      long relationshipPropertiesRemoved,
      long writeTransactions,
      long writeMillis,
      List<String> warnings) {
    static ClearRow of(ClearJob.Outcome outcome) {
      WriteReport removed = outcome.removed();
      return new ClearRow(
          outcome.nodeCount(),
          outcome.arcCount(),
          removed.nodeProperties(),
          removed.relationshipProperties(),
          removed.transactions(),
          removed.millis(),
          removed.warnings());
    }
  }

  @Procedure(name = "bands.rings", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the members of a node's rings, inner first, connected to it or not."
          + " Keys: maxBand, relationshipTypes, relationships, writeProperty.")
  public Stream<RingRow> rings(
      @Name(value = "node", description = "The node in the middle.") @Nullable Node node,
      @Name(
              value = "nodes",
              defaultValue = "null",
              description =
                  "Where to look for members. "
                      + NODES
                      + " Left out, the call uses the result's own labels and types, and a map in"
                      + " this place is the configuration.")
          @Nullable Object nodes,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    if (node == null) {
      throw new IllegalArgumentException("node is null. Give the node whose rings you want.");
    }
    ReaderArguments arguments =
        ReaderArguments.aroundNode(
            nodes,
            configuration,
            List.of(
                Keys.MAX_BAND, Keys.RELATIONSHIP_TYPES, Keys.RELATIONSHIPS, Keys.WRITE_PROPERTY));
    return run(
        "bands.rings",
        call ->
            StoredRings.of(call, node, arguments).stream()
                .map(
                    member ->
                        new RingRow(
                            member.node(), member.band(), member.position(), member.connected())));
  }

  @Procedure(name = "bands.clear", mode = Mode.WRITE, eager = true)
  @Description(
      "Removes a stored result. It keeps and reports values that no stored result accounts for,"
          + " unless force is true. Keys: writeProperty, batchSize, concurrency, force.")
  public Stream<ClearRow> clear(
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
            List.of(Keys.WRITE_PROPERTY, Keys.BATCH_SIZE, Keys.CONCURRENCY, Keys.FORCE));
    return runForRow("bands.clear", call -> ClearRow.of(ClearJob.run(call, arguments)));
  }
}
