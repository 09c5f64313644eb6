package bands.procedure;

import bands.neo4j.answer.Listing;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.job.DiscoveryJob;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.write.WriteStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * The procedures that work from the settings that a result is stored with: {@code bands.list} and
 * {@code bands.update}.
 */
public final class UpdateProcedures extends Procedures {
  private static final String FINDING = "Finds the result. " + NODES;

  /** A row of bands.list. */
  public record ListRow(
      String writeProperty,
      String run,
      String procedure,
      @Nullable List<String> nodes,
      @Nullable List<String> columnNodes,
      @Nullable List<String> relationships,
      @Nullable Map<String, Object> configuration,
      long nodeCount,
      @Nullable Long bandCount,
      @Nullable Long newNodes,
      String state) {
    static ListRow of(Listing listing, ResultProperties names) {
      ResultSettings settings = listing.run().settingsOrUnknown();
      return new ListRow(
          names.band(),
          listing.run().text(),
          settings.procedure(),
          ResultSettings.asArgument(settings.nodes()),
          ResultSettings.asArgument(settings.columnNodes()),
          ResultSettings.asArgument(settings.relationships()),
          settings.toCypher(names.band()),
          listing.nodeCount(),
          listing.bandCount(),
          listing.newNodes(),
          Key.toCypher(listing.state()).toString());
    }
  }

  @Procedure(name = "bands.list", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description(
      "Gives each result that is stored on these nodes, under any writeProperty, with its settings"
          + " and its state.")
  public Stream<ListRow> list(
      @Name(value = "nodes", defaultValue = "*", description = NODES) @Nullable Object nodes) {
    return run(
        "bands.list",
        call -> {
          NodeSelector selected = NodeSelector.parse(call, "nodes", nodes);
          List<ListRow> rows = new ArrayList<>();
          for (ResultProperties names : ResultProperties.allIn(call.transaction())) {
            ConsistentRead.retryIfTorn(call, names, read -> Listing.of(read, selected))
                .forEach(listing -> rows.add(ListRow.of(listing, names)));
          }
          return rows.stream();
        });
  }

  @Procedure(name = "bands.update", mode = Mode.WRITE, eager = true)
  @Description(
      "Brings the result on these nodes up to date with the graph, with its own settings, and"
          + " changes as little as it can. Keys: writeProperty, batchSize, concurrency.")
  public Stream<SummaryRow> update(
      @Name(value = "nodes", description = FINDING) @Nullable Object nodes,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys = Configuration.ofReader(configuration, Keys.UPDATE);
    return runForRow(
        "bands.update",
        call -> {
          WriteStart start = new WriteStart(call, keys);
          return SummaryRow.of(DiscoveryJob.update(call, nodes, keys).write(start));
        });
  }

  @Procedure(name = "bands.update.stats", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description("Computes what bands.update would store and gives the summary row. Stores nothing.")
  public Stream<SummaryRow> stats(
      @Name(value = "nodes", description = FINDING) @Nullable Object nodes,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys = Configuration.ofReader(configuration, Keys.UPDATE);
    return runForRow(
        "bands.update.stats",
        call -> SummaryRow.of(DiscoveryJob.update(call, nodes, keys).compute()));
  }
}
