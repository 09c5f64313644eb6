package bands.procedure;

import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.graph.Graph;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.property.SeedProperty;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.SelectedGraph;
import bands.neo4j.runtime.Call;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * {@code bands.hierarchy} and its summary: the nested communities of a graph, with a row for each
 * node or for each community.
 */
public final class HierarchyProcedures extends Procedures {
  private static final String KEY_NAMES =
      " Keys: resolution, communityCount, minCommunitySize, maxCommunitySize, seedProperty,"
          + " firstNewId, minShare, concurrency, the weight keys, writeProperty.";
  // A member in a row is a node of Neo4j's API and a value of Cypher's, each held by a list.
  private static final int BYTES_PER_MEMBER = 96;
  private static final List<Key<?>> KEYS =
      Keys.ofGraphReader(
          Keys.RESOLUTION,
          Keys.COMMUNITY_COUNT,
          Keys.MIN_COMMUNITY_SIZE,
          Keys.MAX_COMMUNITY_SIZE,
          Keys.SEED_PROPERTY,
          Keys.FIRST_NEW_ID,
          Keys.MIN_SHARE,
          Keys.CONCURRENCY);

  /** A row of bands.hierarchy. */
  public record MemberRow(
      Node node,
      @Nullable Long position,
      @Nullable Long communityId,
      List<Long> communityIds,
      @Nullable Double share,
      List<Long> otherCommunities) {}

  /** A row of bands.hierarchy.summary. */
  public record CommunitySummaryRow(
      long communityId,
      @Nullable Long parentId,
      long level,
      boolean chosen,
      long size,
      double share,
      double modularity,
      List<Node> leaders,
      List<Node> members,
      long edgeCount,
      String fingerprint,
      @Nullable Long sameAs) {}

  /**
   * A hierarchy, with the graph that it was found in.
   *
   * @param nodeAt gives the node at each place of the order that the hierarchy followed
   */
  private record Found(
      SelectedGraph selected, IntUnaryOperator nodeAt, NestedCommunities communities) {
    Selection selection() {
      return selected.subgraph().selection();
    }
  }

  @Procedure(name = "bands.hierarchy", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Gives each node with its connected community, and its communities at every level from the"
          + " inside out. The long form needs no stored result."
          + KEY_NAMES)
  public Stream<MemberRow> hierarchy(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return find(
        "bands.hierarchy",
        ReaderArguments.of(nodes, relationships, configuration, KEYS),
        HierarchyProcedures::byNode);
  }

  @Procedure(name = "bands.hierarchy.summary", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Gives each community of bands.hierarchy with its level, parent, members, edge count and"
          + " fingerprint. The long form needs no stored result."
          + KEY_NAMES)
  public Stream<CommunitySummaryRow> summary(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", defaultValue = "null", description = OR_SHORT)
          @Nullable Object relationships,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return find(
        "bands.hierarchy.summary",
        ReaderArguments.of(nodes, relationships, configuration, KEYS),
        HierarchyProcedures::byCommunity);
  }

  private <T> Stream<T> find(
      String name, ReaderArguments arguments, Function<Found, Stream<T>> rows) {
    Configuration keys = arguments.keys();
    return run(
        name,
        call -> {
          SelectedGraph selected = SelectedGraph.read(call, arguments, NestedCommunities::bytes);
          Graph graph = selected.subgraph().graph();
          int[] order =
              selected
                  .result()
                  .map(result -> NestedCommunities.orderOf(result.banding()))
                  .orElseGet(() -> NestedCommunities.defaultOrder(graph, call));
          IntFunction<long[]> seeds =
              keys.find(Keys.SEED_PROPERTY)
                  .map(property -> SeedProperty.read(selected.subgraph().selection(), property))
                  .orElse(NestedCommunities.NO_SEEDS);
          try (Workers workers = new Workers(keys.get(Keys.CONCURRENCY), call)) {
            return rows.apply(
                new Found(
                    selected,
                    place -> order[place],
                    NestedCommunities.of(graph, order, options(keys), seeds, workers)));
          }
        });
  }

  private static HierarchyOptions options(Configuration keys) {
    return new HierarchyOptions(
        keys.get(Keys.RESOLUTION),
        keys.ifGiven(Keys.COMMUNITY_COUNT),
        keys.get(Keys.MIN_COMMUNITY_SIZE),
        keys.ifGiven(Keys.MAX_COMMUNITY_SIZE),
        keys.get(Keys.MIN_SHARE),
        keys.get(Keys.FIRST_NEW_ID));
  }

  private static Stream<MemberRow> byNode(Found found) {
    // These two columns cost a look at every edge.
    Call call = found.selection().call();
    boolean withShares = call.yields("share") || call.yields("otherCommunities");
    return found
        .selection()
        .rowsInOrder(found.nodeAt(), (node, index) -> row(found, node, index, withShares));
  }

  private static MemberRow row(Found found, Node node, int index, boolean withShares) {
    NestedCommunities communities = found.communities();
    List<Long> ids = Arrays.stream(communities.ids(index)).boxed().toList();
    return new MemberRow(
        node,
        found
            .selected()
            .result()
            .map(result -> (long) result.places().apply(index).position())
            .orElse(null),
        ids.isEmpty() ? null : ids.get(communities.chosenLevel()),
        ids,
        withShares && !ids.isEmpty() ? communities.share(index) : null,
        withShares ? communities.otherCommunities(index) : List.of());
  }

  /**
   * Makes the summary's rows. The members and the fingerprint cost a look at every node or edge on
   * every level, so they are left empty unless the query yields them.
   */
  private static Stream<CommunitySummaryRow> byCommunity(Found found) {
    Selection selection = found.selection();
    NestedCommunities communities = found.communities();
    boolean withMembers = selection.call().yields("members");
    boolean withFingerprint = selection.call().yields("fingerprint");
    // The stream holds the rows of one level at a time.
    selection.call().reserve(withMembers ? (long) BYTES_PER_MEMBER * selection.nodes().size() : 0);
    return IntStream.range(0, communities.levelCount())
        .boxed()
        .flatMap(communities::communities)
        .map(
            community ->
                new CommunitySummaryRow(
                    community.id(),
                    orNull(community.parentId()),
                    community.level(),
                    community.chosen(),
                    community.size(),
                    community.share(),
                    community.modularity(),
                    nodes(selection, community.leaders()),
                    withMembers ? nodes(selection, community.members()) : List.of(),
                    community.edgeCount(),
                    withFingerprint
                        ? communities.fingerprint(community, selection.nodes()::id)
                        : "",
                    orNull(community.sameAs())));
  }

  /** The nodes with these numbers, less any that another transaction has deleted. */
  private static List<Node> nodes(Selection selection, List<Integer> numbers) {
    return numbers.stream().map(selection::node).filter(Objects::nonNull).toList();
  }

  private static @Nullable Long orNull(OptionalLong id) {
    return id.isPresent() ? id.getAsLong() : null;
  }
}
