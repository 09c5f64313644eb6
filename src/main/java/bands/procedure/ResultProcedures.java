package bands.procedure;

import bands.discovery.Footprint;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.result.read.Rings;
import bands.neo4j.result.read.Scope;
import bands.neo4j.result.write.WriteBack;
import bands.neo4j.result.write.Written;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    boolean isShort =
        nodes == null
            || (nodes instanceof Map<?, ?> map
                && !RelationshipSelector.isMeantAsRelationships(map));
    Configuration keys =
        Configuration.ofReader(
            isShort ? Configuration.given("nodes", nodes, configuration) : configuration,
            List.of(Key.MAX_BAND, Key.RELATIONSHIP_TYPES, Key.RELATIONSHIPS, Key.WRITE_PROPERTY));
    return run(
        "bands.rings",
        call -> {
          Scope given =
              isShort
                  ? null
                  : keys.scope(NodeSelector.parse(call, "nodes", nodes), keys.ties(call));
          return Reading.retryIfTorn(
                  call,
                  keys.resultProperties(),
                  reading ->
                      Rings.of(
                          reading,
                          node,
                          given != null ? given : ownScope(reading, node, keys),
                          keys.orNull(Key.MAX_BAND)))
              .stream()
              .map(
                  member ->
                      new RingRow(
                          member.node(), member.band(), member.position(), member.connected()));
        });
  }

  private static Scope ownScope(Reading reading, Node node, Configuration keys) {
    Run run = reading.runOn(node);
    if (run == null) {
      throw Refusal.absent(node, reading.names());
    }
    return StoredSettings.require(run, reading.names(), StoredSettings::longRings)
        .scope(keys, keys.hasTies() ? keys.ties(reading.call()) : null);
  }

  @Procedure(name = "bands.clear", mode = Mode.WRITE, eager = true)
  @Description(
      "Removes a stored result. It keeps and reports values that no stored result accounts for,"
          + " unless force is true. Keys: writeProperty, batchSize, force.")
  public Stream<ClearRow> clear(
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
            List.of(Key.WRITE_PROPERTY, Key.BATCH_SIZE, Key.FORCE));
    Configuration keys = arguments.keys();
    return run(
        "bands.clear",
        call -> {
          WriteBack writeBack = keys.writeBack(call);
          Scope scope =
              arguments.isShort()
                  ? Reading.retryIfTorn(
                      call, keys.resultProperties(), reading -> toClear(reading, arguments))
                  : arguments.longScope(call);
          Selection selection =
              Selection.of(call, scope.nodes(), null, scope.relationships(), true);
          writeBack.reserve(
              selection,
              Footprint.ASSUMED_BANDS,
              false,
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

  /** Refuses to clear a second result unasked. */
  private static Scope toClear(Reading reading, ReaderArguments arguments) {
    Call call = reading.call();
    Run run = new ResultFinder(reading, arguments.nodes(call)).toWrite().run();
    Scope scope = arguments.scopeOf(call, run);
    Optional<Node> stranger = ResultFinder.stranger(reading, run, scope.nodes());
    if (stranger.isPresent()) {
      throw new Refusal(
          "The labels of this result also hold another, as on "
              + Messages.describe(stranger.get())
              + ". The long call clears all nodes of the labels that it is given, whichever result"
              + " they hold. Leave out the labels that should stay as they are: CALL "
              + arguments.settingsOf(call, run).longCall(call.name()));
    }
    return scope;
  }
}
