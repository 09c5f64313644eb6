package bands.procedure;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.job.DiscoveryJob;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** {@code bands.discover} in all its forms, and {@code bands.profile}. */
public final class DiscoverProcedures extends Procedures {
  @Procedure(name = "bands.discover", mode = Mode.WRITE, eager = true)
  @Description(
      "Orders the nodes so that relationships gather along the diagonal, splits the matrix into k"
          + " nested bands of falling density, and stores each node's position and rings and each"
          + " relationship's band.")
  public Stream<SummaryRow> discover(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return runForRow(
        "bands.discover",
        call ->
            SummaryRow.of(
                DiscoveryJob.oneMode(call, nodes, relationships, k, configuration).write()));
  }

  @Procedure(name = "bands.discover.stats", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description("Finds the bands as bands.discover does and gives the summary row. Stores nothing.")
  public Stream<SummaryRow> stats(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return runForRow(
        "bands.discover.stats",
        call ->
            SummaryRow.of(
                DiscoveryJob.oneMode(call, nodes, relationships, k, configuration).compute()));
  }

  @Procedure(name = "bands.discover.stream", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Finds the bands and gives each node, in order, with its position and its intervals. Stores"
          + " nothing.")
  public Stream<NodeRow> stream(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return run(
        "bands.discover.stream",
        call ->
            NodeRow.all(
                DiscoveryJob.oneMode(call, nodes, relationships, k, configuration).compute()));
  }

  @Procedure(name = "bands.discover.relationships", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Finds the bands and gives each relationship or given pair with its band. Stores nothing.")
  public Stream<RelationshipRow> relationships(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return run(
        "bands.discover.relationships",
        call ->
            RelationshipRow.all(
                DiscoveryJob.oneMode(call, nodes, relationships, k, configuration).compute()));
  }

  @Procedure(name = "bands.discover.estimate", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description("Gives the memory that bands.discover would need, without computing.")
  public Stream<EstimateRow> estimate(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "k", defaultValue = "null", description = K) @Nullable Object k,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    return runForRow(
        "bands.discover.estimate",
        call ->
            EstimateRow.of(
                DiscoveryJob.oneMode(call, nodes, relationships, k, configuration).estimate()));
  }

  @Procedure(name = "bands.profile", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Scores each number of bands from 1 to maxK on one shared order, and marks the one that a"
          + " null k would give. Stores nothing.")
  public Stream<ProfileRow> profile(
      @Name(value = "nodes", description = NODES) @Nullable Object nodes,
      @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
      @Name(value = "maxK", defaultValue = "10", description = "The most bands to try, 1 to 100.")
          @Nullable Long maxK,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    int most = maxK == null ? Configuration.EMPTY.get(Keys.MAX_K) : Keys.MAX_K.parse(maxK);
    return run(
        "bands.profile",
        call ->
            ProfileRow.all(
                DiscoveryJob.oneMode(call, nodes, relationships, null, configuration)
                    .profile(most)));
  }
}
