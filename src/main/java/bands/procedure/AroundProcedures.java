package bands.procedure;

import bands.neo4j.answer.SourceRings;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.selector.WeightedSources;
import bands.neo4j.result.read.ReaderArguments;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** {@code bands.around}: the rings around a node or a group, from the graph as it is now. */
public final class AroundProcedures extends Procedures {
  private static final List<Key<?>> KEYS =
      Keys.ofGraphReader(Keys.RING_COUNT, Keys.TOP_K, Keys.TARGET_NODES, Keys.MAX_RELATIONSHIPS);

  /** A row of bands.around. */
  public record AroundRow(
      Node member, long ring, long rank, double score, boolean connected, List<Node> via) {
    static AroundRow of(SourceRings.Found found, int rank) {
      return new AroundRow(
          found.node(), found.ring(), rank, found.score(), found.connected(), found.via());
    }
  }

  @Procedure(name = "bands.around", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "The rings around a node or a group, closest first. With nodes and relationships it needs no"
          + " stored result. Keys: ringCount, topK, targetNodes, maxRelationships, the weight keys,"
          + " writeProperty.")
  public Stream<AroundRow> around(
      @Name(
              value = "sourceNodes",
              description = "A node, a list of nodes or a list of {node, weight} maps.")
          @Nullable Object sourceNodes,
      @Name(
              value = "nodes",
              defaultValue = "null",
              description =
                  NODES
                      + " If this and relationships are left out, the call uses the labels, types"
                      + " and weights of the result on the sources, and a map in this place is the"
                      + " configuration.")
          @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = RELATIONSHIPS)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    ReaderArguments arguments =
        ReaderArguments.afterSources(nodes, relationships, configuration, KEYS);
    return run(
        "bands.around",
        call -> {
          List<SourceRings.Found> members =
              SourceRings.of(call, arguments, WeightedSources.parse(call, sourceNodes));
          return IntStream.range(0, members.size())
              .mapToObj(rank -> AroundRow.of(members.get(rank), rank));
        });
  }
}
