package bands.procedure;

import bands.discovery.Footprint;
import bands.read.NodeSelector;
import bands.read.RelationshipSelector;
import bands.read.Selection;
import bands.stored.StoredNodes;
import bands.stored.reader.Rings;
import bands.stored.reader.Scope;
import bands.stored.whole.Reading;
import bands.write.WriteBack;
import bands.write.Written;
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

/** The procedures that read or remove a stored result. */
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
      List<String> warnings) {}

  @Procedure(name = "bands.rings", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: the members of a node's rings, inner first, connected to it or not."
          + " Keys: maxBand, relationshipTypes, relationships, writeProperty.")
  public Stream<RingRow> rings(
      @Name(value = "node", description = "The node in the middle.") @Nullable Node node,
      @Name(value = "nodes", description = "Where to look for members. " + NODES)
          @Nullable Object nodes,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    if (node == null) {
      throw new IllegalArgumentException("node is null. Give the node whose rings you want.");
    }
    Configuration keys =
        Configuration.ofReader(
            configuration,
            List.of(Key.MAX_BAND, Key.RELATIONSHIP_TYPES, Key.RELATIONSHIPS, Key.WRITE_PROPERTY));
    return run(
        "bands.rings",
        call -> {
          Scope scope = keys.scope(NodeSelector.parse(call, "nodes", nodes), keys.ties(call));
          return Reading.retryIfTorn(
                  call,
                  keys.resultProperties(),
                  reading -> Rings.of(reading, node, scope, keys.orNull(Key.MAX_BAND)))
              .stream()
              .map(
                  member ->
                      new RingRow(
                          member.node(), member.band(), member.position(), member.connected()));
        });
  }

  @Procedure(name = "bands.clear", mode = Mode.WRITE, eager = true)
  @Description(
      "Removes a stored result. It keeps and reports values that no stored result accounts for,"
          + " unless force is true. Keys: writeProperty, batchSize, force.")
  public Stream<ClearRow> clear(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys =
        Configuration.ofReader(
            configuration, List.of(Key.WRITE_PROPERTY, Key.BATCH_SIZE, Key.FORCE));
    return run(
        "bands.clear",
        call -> {
          WriteBack writeBack = keys.writeBack(call, false);
          Selection selection =
              Selection.of(
                  call,
                  NodeSelector.parse(call, "nodes", nodes),
                  null,
                  RelationshipSelector.parse(call, relationships),
                  true);
          writeBack.reserve(
              selection,
              Footprint.ASSUMED_BANDS,
              selection.unlistedBytes() + StoredNodes.bytes(selection.shape().size()));
          long started = System.nanoTime();
          Written removed = writeBack.clear(selection, keys.get(Key.FORCE).orElse(false));
          return Stream.of(
              new ClearRow(
                  selection.shape().size(),
                  selection.linkCount(),
                  removed.nodeProperties(),
                  removed.relationshipProperties(),
                  removed.transactions(),
                  Job.millisSince(started),
                  writeBack.warnings(removed)));
        });
  }
}
