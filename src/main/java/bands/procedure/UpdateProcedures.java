package bands.procedure;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Settings;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.result.read.Listing;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.result.write.WriteBack;
import bands.neo4j.runtime.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that work from what a result remembers of itself. */
public final class UpdateProcedures extends Procedures {
  private static final String FINDING = "Finds the result. " + NODES;
  private static final List<Key<?>> KEYS =
      List.of(Key.WRITE_PROPERTY, Key.BATCH_SIZE, Key.CONCURRENCY);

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
      Optional<StoredSettings> valid = StoredSettings.read(listing.run(), names);
      Settings settings = valid.map(StoredSettings::settings).orElse(Settings.UNKNOWN);
      return new ListRow(
          names.band(),
          listing.run().text(),
          StoredSettings.procedure(listing.run()),
          StoredSettings.asArgument(settings.nodes()),
          StoredSettings.asArgument(settings.columnNodes()),
          StoredSettings.asArgument(settings.relationships()),
          valid.map(StoredSettings::configuration).orElse(null),
          listing.nodeCount(),
          listing.bandCount(),
          listing.newNodes(),
          Key.text(valid.isPresent() ? listing.state() : Listing.State.DAMAGED));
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
            Reading.retryIfTorn(call, names, reading -> Listing.of(reading, selected))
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
    Configuration keys = Configuration.ofReader(configuration, KEYS);
    return run(
        "bands.update",
        call -> {
          WriteBack writeBack = keys.writeBack(call);
          return withOwnSettings(call, nodes, keys, job -> job.write(writeBack));
        });
  }

  @Procedure(name = "bands.update.stats", mode = Mode.READ, eager = true)
  @NotThreadSafe
  @Description("Computes what bands.update would store and gives the summary row. Stores nothing.")
  public Stream<SummaryRow> stats(
      @Name(value = "nodes", description = FINDING) @Nullable Object nodes,
      @Name(value = "configuration", defaultValue = "{}")
          @Nullable Map<String, Object> configuration) {
    Configuration keys = Configuration.ofReader(configuration, KEYS);
    return run("bands.update.stats", call -> withOwnSettings(call, nodes, keys, Job::stats));
  }

  private static Stream<SummaryRow> withOwnSettings(
      Call call,
      @Nullable Object nodes,
      Configuration keys,
      Function<Job, Stream<SummaryRow>> form) {
    ResultProperties names = keys.resultProperties();
    NodeSelector selected = NodeSelector.parse(call, "nodes", nodes);
    StoredSettings settings =
        Reading.retryIfTorn(
            call,
            names,
            reading ->
                StoredSettings.require(
                    new ResultFinder(reading, selected).toWrite().run(),
                    names,
                    StoredSettings::longUpdate));
    try {
      settings.requireSame(keys.ignored());
      return form.apply(new Job(call, settings.update(keys.toMap())));
    } catch (IllegalArgumentException refusal) {
      // The remedy may name a key that this call does not take.
      throw new IllegalArgumentException(
          refusal.getMessage()
              + " "
              + call.name()
              + " keeps the result's settings. To change one, edit this call: CALL "
              + settings.longUpdate());
    }
  }
}
