package bands.tools.demo;

import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the graph of a user's file through the plugin, prints the result, and saves it. */
public final class EdgeRun {
  /** The label and the type under which the graph is stored. */
  static final String LABEL = "Node";

  static final String TYPE = "LINK";

  private static final int PROGRESS_SECONDS = 3;
  private static final String COMMUNITIES =
      "CALL bands.communities('Node', 'LINK', $cut) YIELD node, communityId SET node.community ="
          + " communityId";

  private final Embedded neo4j;
  private final PrintStream out;
  private final Sample graph;

  public EdgeRun(Embedded neo4j, PrintStream out, Sample graph) {
    this.neo4j = neo4j;
    this.out = out;
    this.graph = graph;
  }

  /**
   * Runs it all.
   *
   * @param keys the discovery's configuration, but for the weights
   */
  public void run(@Nullable Long k, Map<String, Object> keys, Path folder) throws IOException {
    Files.createDirectories(folder);
    load();
    Map<String, Object> weights =
        graph.weighted() ? Map.of("relationshipWeightProperty", "weight") : Map.of();
    Map<String, Object> configuration = new HashMap<>(keys);
    configuration.putAll(weights);
    Map<String, Object> parameters = new HashMap<>(Map.of("keys", configuration, "cut", weights));
    parameters.put("k", k);
    Map<String, Object> summary =
        withProgress(() -> neo4j.row("CALL bands.discover('Node', 'LINK', $k, $keys)", parameters));
    ScriptRunner printer = new ScriptRunner(neo4j.database(), out, folder.resolve("bands.svg"));
    out.println(
        "\nThe bands, from the innermost outwards, under the model "
            + ((Map<?, ?>) Objects.requireNonNull(summary.get("configuration"))).get("model")
            + ":");
    printer.print(
        "UNWIND $bands AS b RETURN b.band AS band, b.edges AS edges, b.pairs AS pairs, b.density AS"
            + " density, b.lift AS lift",
        Map.of("bands", Objects.requireNonNull(summary.get("bands"))));
    ((List<?>) Objects.requireNonNull(summary.get("warnings")))
        .stream()
            .map(String::valueOf)
            .filter(warning -> !warning.contains("in batches"))
            .forEach(
                warning ->
                    out.println(
                        warning
                                .replace("model: 'degreeCorrected'", "-Dmodel=degreeCorrected")
                                .replace("Give k", "Give -Dk")
                            + "\n"));
    boolean signed =
        IntStream.range(0, graph.edges().size()).anyMatch(edge -> graph.edges().weight(edge) < 0);
    neo4j.run(
        signed
            ? COMMUNITIES.replace(
                "'LINK'", "COLLECT { MATCH ()-[r:LINK WHERE r.weight > 0]->() RETURN r }")
            : COMMUNITIES,
        parameters);
    out.println(
        signed
            ? "The largest communities, from the positive weights:"
            : "The largest communities:");
    printer.print(
        "MATCH (n:Node) WHERE n.community IS NOT NULL WITH n ORDER BY COUNT { (n)--() } DESC,"
            + " n.name RETURN n.community AS community, count(*) AS nodes, collect(n.name)[..5] AS"
            + " `best connected` ORDER BY nodes DESC, community LIMIT 10",
        Map.of());
    save(folder, parameters);
  }

  private void load() {
    out.printf(
        Locale.ROOT,
        "Loading %,d nodes and %,d relationships ...%n",
        graph.names().size(),
        graph.edges().size());
    AtomicLong loaded = new AtomicLong();
    AtomicLong lastShown = new AtomicLong(System.nanoTime());
    graph.load(
        (query, parameters) -> {
          loaded.addAndGet(parameters.get("edges") instanceof List<?> edges ? edges.size() : 0);
          if (System.nanoTime() - lastShown.get() > TimeUnit.SECONDS.toNanos(PROGRESS_SECONDS)) {
            lastShown.set(System.nanoTime());
            out.println("  loading " + 100 * loaded.get() / graph.edges().size() + "%");
          }
          return neo4j.run(query, parameters);
        },
        LABEL,
        TYPE);
  }

  private <T> T withProgress(Supplier<T> call) {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Future<?> ticks =
        timer.scheduleWithFixedDelay(
            () ->
                neo4j
                    .run(
                        "SHOW TRANSACTIONS YIELD statusDetails WHERE statusDetails STARTS WITH"
                            + " 'bands.' RETURN statusDetails")
                    .forEach(row -> out.println("  " + row.get("statusDetails"))),
            PROGRESS_SECONDS,
            PROGRESS_SECONDS,
            TimeUnit.SECONDS);
    try {
      return call.get();
    } finally {
      ticks.cancel(false);
      timer.shutdown();
    }
  }

  private void save(Path folder, Map<String, Object> parameters) throws IOException {
    boolean marked = graph.names().stream().anyMatch(name -> name.chars().anyMatch(c -> c > 127));
    BiFunction<String, String, Path> csv =
        (name, query) ->
            neo4j
                .database()
                .executeTransactionally(
                    query, Map.of(), rows -> CsvFiles.write(folder.resolve(name), rows, marked));
    out.println(
        "Wrote "
            + csv.apply(
                "nodes.csv",
                "MATCH (n:Node) RETURN n.name AS name, n.bandPosition AS position, n.community AS"
                    + " community ORDER BY position"));
    out.println(
        "Wrote "
            + csv.apply(
                "relationships.csv",
                "MATCH (a)-[r:LINK]->(b) RETURN a.name AS source, b.name AS target, "
                    + (graph.weighted() ? "r.weight AS weight, " : "")
                    + "bands.between(a, b) AS band"));
    // In a large matrix the inner bands would be a hairline.
    String layout = graph.names().size() > 2_000 ? "ribbon" : "matrix";
    Map<String, Object> picture =
        neo4j.row(
            "WITH $cut AS keys CALL bands.plot('Node', 'LINK', keys {.*, captionProperty: 'name',"
                + " layout: '"
                + layout
                + "'}) YIELD svg RETURN svg",
            parameters);
    out.println(
        "Wrote "
            + Files.writeString(folder.resolve("bands.svg"), String.valueOf(picture.get("svg"))));
  }
}
