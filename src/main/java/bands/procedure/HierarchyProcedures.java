package bands.procedure;

import bands.community.Community;
import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.neo4j.projection.SeedProperty;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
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

/** The nested communities of a stored result, by node and by community. */
public final class HierarchyProcedures extends Procedures {
  private static final String KEY_NAMES =
      " Keys: resolution, communityCount, minCommunitySize, maxCommunitySize, seedProperty,"
          + " minShare, concurrency, the weight keys, writeProperty.";
  private static final List<Key<?>> KEYS =
      Key.ofGraphReader(
          Key.RESOLUTION,
          Key.COMMUNITY_COUNT,
          Key.MIN_COMMUNITY_SIZE,
          Key.MAX_COMMUNITY_SIZE,
          Key.SEED_PROPERTY,
          Key.MIN_SHARE,
          Key.CONCURRENCY);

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
        new ReaderArguments(nodes, relationships, configuration, KEYS),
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
        new ReaderArguments(nodes, relationships, configuration, KEYS),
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
              keys.get(Key.SEED_PROPERTY)
                  .map(property -> SeedProperty.read(stored.stored().selection(), property))
                  .orElse(NestedCommunities.NO_SEEDS);
          try (Workers workers = new Workers(keys.concurrency(), call)) {
            return rows.apply(
                stored,
                NestedCommunities.of(
                    stored.graph(), stored.banding(), options(keys), seeds, workers));
          }
        });
  }

  private static HierarchyOptions options(Configuration keys) {
    return new HierarchyOptions(
        keys.get(Key.RESOLUTION).orElse(Key.DEFAULT_RESOLUTION),
        integer(keys, Key.COMMUNITY_COUNT),
        integer(keys, Key.MIN_COMMUNITY_SIZE).orElse(HierarchyOptions.DEFAULTS.minSize()),
        integer(keys, Key.MAX_COMMUNITY_SIZE),
        keys.get(Key.MIN_SHARE).orElse(Key.DEFAULT_MIN_SHARE));
  }

  private static OptionalInt integer(Configuration keys, Key<Long> key) {
    return keys.get(key).stream().mapToInt(Long::intValue).findAny();
  }

  private static Stream<MemberRow> byNode(StoredGraph stored, NestedCommunities found) {
    return stored
        .inOrder()
        .flatMap(index -> stored.node(index).map(node -> row(stored, found, node, index)));
  }

  private static MemberRow row(StoredGraph stored, NestedCommunities found, Node node, int index) {
    List<Long> ids = Arrays.stream(found.ids(index)).boxed().toList();
    return new MemberRow(
        node,
        stored.stored().places().apply(index).position(),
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
        community.leaders().stream().flatMap(stored::node).toList());
  }
}
