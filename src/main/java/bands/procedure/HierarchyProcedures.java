package bands.procedure;

import bands.community.Community;
import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.property.SeedProperty;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.StoredGraph;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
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
 * {@code bands.hierarchy} and its summary: the nested communities of a stored result, with a row
 * for each node or for each community.
 */
public final class HierarchyProcedures extends Procedures {
  private static final String KEY_NAMES =
      " Keys: resolution, communityCount, minCommunitySize, maxCommunitySize, seedProperty,"
          + " minShare, concurrency, the weight keys, writeProperty.";
  private static final List<Key<?>> KEYS =
      Keys.ofGraphReader(
          Keys.RESOLUTION,
          Keys.COMMUNITY_COUNT,
          Keys.MIN_COMMUNITY_SIZE,
          Keys.MAX_COMMUNITY_SIZE,
          Keys.SEED_PROPERTY,
          Keys.MIN_SHARE,
          Keys.CONCURRENCY);

  /** A row of bands.hierarchy. */
  public record MemberRow(
      Node node,
      long position,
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
      List<Node> leaders) {}

  @Procedure(name = "bands.hierarchy", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "From the stored result: gives each node with its connected community, and its communities at"
          + " every level from the inside out."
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
      "From the stored result: gives each community of bands.hierarchy with its level, parent, size"
          + " and leaders."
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
      String name,
      ReaderArguments arguments,
      BiFunction<StoredGraph, NestedCommunities, Stream<T>> rows) {
    Configuration keys = arguments.keys();
    return run(
        name,
        call -> {
          StoredGraph stored = StoredGraph.read(call, arguments, NestedCommunities::bytes);
          IntFunction<long[]> seeds =
              keys.find(Keys.SEED_PROPERTY)
                  .map(property -> SeedProperty.read(stored.selection(), property))
                  .orElse(NestedCommunities.NO_SEEDS);
          try (Workers workers = new Workers(keys.get(Keys.CONCURRENCY), call)) {
            return rows.apply(
                stored,
                NestedCommunities.of(
                    stored.graph(), stored.banding(), options(keys), seeds, workers));
          }
        });
  }

  private static HierarchyOptions options(Configuration keys) {
    return new HierarchyOptions(
        keys.get(Keys.RESOLUTION),
        keys.ifGiven(Keys.COMMUNITY_COUNT),
        keys.get(Keys.MIN_COMMUNITY_SIZE),
        keys.ifGiven(Keys.MAX_COMMUNITY_SIZE),
        keys.get(Keys.MIN_SHARE));
  }

  private static Stream<MemberRow> byNode(StoredGraph stored, NestedCommunities found) {
    return stored
        .selection()
        .rowsInOrder(stored.banding(), (node, index) -> row(stored, found, node, index));
  }

  private static MemberRow row(StoredGraph stored, NestedCommunities found, Node node, int index) {
    List<Long> ids = Arrays.stream(found.ids(index)).boxed().toList();
    return new MemberRow(
        node,
        stored.position(index),
        ids.isEmpty() ? null : ids.get(found.chosenLevel()),
        ids,
        ids.isEmpty() ? null : found.share(index),
        found.otherCommunities(index));
  }

  private static Stream<CommunitySummaryRow> byCommunity(
      StoredGraph stored, NestedCommunities found) {
    return IntStream.range(0, found.levelCount())
        .boxed()
        .flatMap(found::communities)
        .map(community -> row(stored, community));
  }

  private static CommunitySummaryRow row(StoredGraph stored, Community community) {
    return new CommunitySummaryRow(
        community.id(),
        community.parentId().isPresent() ? community.parentId().getAsLong() : null,
        community.level(),
        community.chosen(),
        community.size(),
        community.share(),
        community.modularity(),
        community.leaders().stream()
            .map(stored.selection()::node)
            .filter(Objects::nonNull)
            .toList());
  }
}
