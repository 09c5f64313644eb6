package bands.procedure;

import bands.community.cut.Communities;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredGraph;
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

/** {@code bands.communities}, which cuts a stored order into stretches. */
public final class InsightProcedures extends Procedures {
  /** A row of bands.communities. */
  public record CommunityRow(
      Node node,
      long position,
      @Nullable Long communityId,
      @Nullable Double share,
      List<Long> otherCommunities) {
    static CommunityRow of(Node node, int position, Communities communities, int index) {
      boolean alone = communities.id(index) == Communities.NONE;
      return new CommunityRow(
          node,
          position,
          alone ? null : Long.valueOf(communities.id(index)),
          alone ? null : communities.share(index),
          communities.otherCommunities(index).stream().map(Long::valueOf).toList());
    }
  }

  /**
   * Gives each node with its stretch of the order.
   *
   * @deprecated A stretch need not be connected. {@code bands.hierarchy} gives better communities.
   */
  @Deprecated
  @Procedure(
      name = "bands.communities",
      mode = Mode.READ,
      eager = true,
      deprecatedBy = "bands.hierarchy")
  @NotThreadSafe
  @Description(
      "From the stored result: cuts the order into the stretches that the picture shows, and gives"
          + " each node with its stretch and the others that it is tied to. For connected and"
          + " nested communities, use bands.hierarchy. Keys: resolution, minShare, the weight keys,"
          + " writeProperty.")
  public Stream<CommunityRow> communities(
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
            Keys.ofGraphReader(Keys.RESOLUTION, Keys.MIN_SHARE));
    Configuration keys = arguments.keys();
    return run(
        "bands.communities",
        call -> {
          StoredGraph stored = StoredGraph.read(call, arguments, Communities::bytes);
          if (stored.banding().shape().isTwoMode()) {
            throw new IllegalArgumentException(
                "A result of bands.corners has no communities. Run bands.discover on both labels,"
                    + " as in ['Row', 'Column'], or use bands.hierarchy, which reads this result as"
                    + " it is.");
          }
          call.progress("communities", 0);
          Communities communities =
              Communities.of(
                  stored.graph(),
                  stored.banding(),
                  keys.get(Keys.RESOLUTION),
                  keys.get(Keys.MIN_SHARE),
                  call);
          return stored
              .selection()
              .rowsInOrder(
                  stored.banding()::node,
                  (node, index) ->
                      CommunityRow.of(node, stored.position(index), communities, index));
        });
  }
}
