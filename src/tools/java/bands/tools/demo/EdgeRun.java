package bands.tools.demo;

import bands.tools.edges.EdgeFile;
import bands.tools.edges.format.TwoKinds;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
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
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the graph of a user's file through the plugin, prints the result, and saves it. */
public final class EdgeRun {
  /** The label and the type under which the graph is stored. */
  static final String LABEL = "Node";

  static final String TYPE = "LINK";

  private static final int PROGRESS_SECONDS = 3;
  private static final int BATCH = 25_000;
  private static final String COMMUNITIES =
      "CALL bands.hierarchy('Node', 'LINK', $cut) YIELD node, communityId, communityIds SET"
          + " node.community = communityId, node.communities = communityIds";

  // Each kind keeps its positions, and hands them out by the mean position of a node's neighbours.
  private static final String EVENED_PLACES =
      """
      MATCH (n:Node)-[r:LINK]-(other)
      WITH n, other.bandPosition AS position, coalesce(r.weight, 1.0) AS weight
      WITH n, sum(weight * position) / sum(weight) AS mean ORDER BY mean, n.bandPosition
      WITH n:Row AS isRow, collect(n) AS nodes
      WITH nodes, COLLECT { UNWIND nodes AS n RETURN n.bandPosition AS place ORDER BY place } AS places
      UNWIND range(0, size(nodes) - 1) AS i
      WITH nodes[i] AS n, places[i] AS place
      SET n.place = place
      """;

  private final Embedded neo4j;
  private final PrintStream out;
  private final EdgeFile file;
  private final Sample graph;
  private final @Nullable TwoKinds kinds;
  private final boolean corners;

  /**
   * Prepares the run.
   *
   * @param corners whether two kinds of node get their core and periphery, instead of their groups
   */
  public EdgeRun(Embedded neo4j, PrintStream out, EdgeFile file, boolean corners) {
    this.neo4j = neo4j;
    this.out = out;
    this.file = file;
    this.graph = file.graph();
    this.kinds = file.kinds();
    this.corners = corners;
  }

  /**
   * Runs it all.
   *
   * @param keys the discovery's configuration, but for the weights
   */
  public void run(@Nullable Long k, Map<String, Object> keys, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<Object> ids = load();
    boolean signed =
        IntStream.range(0, graph.edges().size()).anyMatch(edge -> graph.edges().weight(edge) < 0);
    Map<String, Object> weights =
        graph.weighted() ? Map.of("relationshipWeightProperty", "weight") : Map.of();
    Map<String, Object> configuration = new HashMap<>(keys);
    configuration.putAll(weights);
    if (kinds != null && !corners && !signed) {
      configuration.putIfAbsent("model", "degreeCorrected");
    }
    Map<String, Object> summary = discover(k, configuration);
    int bands = ((List<?>) Objects.requireNonNull(summary.get("bands"))).size();
    boolean table = kinds != null && kinds.corner() != null;
    if (table && bands > 1 && "degreeCorrected".equals(configuration.get("model"))) {
      summary = evenOut(bands, configuration);
    }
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
    neo4j.run(
        signed
            ? COMMUNITIES.replace(
                "'LINK'", "COLLECT { MATCH ()-[r:LINK WHERE r.weight > 0]->() RETURN r }")
            : COMMUNITIES,
        Map.of("cut", weights));
    out.println(
        signed
            ? "The largest communities, from the positive weights:"
            : "The largest communities:");
    printer.print(
        "MATCH (n:Node) WHERE n.community IS NOT NULL WITH n ORDER BY COUNT { (n)--() } DESC,"
            + " n.name RETURN n.community AS community, count(*) AS nodes, collect(n.name)[..5] AS"
            + " `best connected` ORDER BY nodes DESC, community LIMIT 10",
        Map.of());
    Outputs outputs = new Outputs(neo4j, file, folder);
    out.println("Wrote " + outputs.nodes(kinds != null, corners));
    out.println("Wrote " + outputs.relationships());
    if (kinds != null && kinds.corner() != null) {
      out.println("Wrote " + outputs.table(kinds, ids));
    }
    out.println("Wrote " + outputs.picture(weights, corners));
  }

  private Map<String, Object> discover(@Nullable Long k, Map<String, Object> configuration) {
    String nodes = kinds == null ? "'Node'" : "['Row', 'Column']";
    String call =
        corners
            ? "CALL bands.corners('Row', 'LINK', 'Column', $k, $keys)"
            : "CALL bands.discover(" + nodes + ", 'LINK', $k, $keys)";
    Map<String, Object> parameters = new HashMap<>(Map.of("keys", configuration));
    parameters.put("k", k);
    return withProgress(() -> neo4j.row(call, parameters));
  }

  /**
   * The search takes two rows for a pair without weight, so it keeps heavy rows apart and fills the
   * gaps with light ones. One step of reciprocal averaging undoes that, and the bands are refitted.
   */
  private Map<String, Object> evenOut(long k, Map<String, Object> configuration) {
    neo4j.run("MATCH (n:Node) SET n.place = n.bandPosition");
    neo4j.run(EVENED_PLACES);
    Map<String, Object> given = new HashMap<>(configuration);
    given.put("orderProperty", "place");
    return discover(k, given);
  }

  private void label(List<Object> ids, IntPredicate chosen, String label, String kind) {
    List<Object> some = IntStream.range(0, ids.size()).filter(chosen).mapToObj(ids::get).toList();
    for (int from = 0; from < some.size(); from += BATCH) {
      neo4j.run(
          "UNWIND $ids AS id MATCH (n) WHERE elementId(n) = id SET n:" + label + ", n.kind = $kind",
          Map.of("ids", some.subList(from, Math.min(some.size(), from + BATCH)), "kind", kind));
    }
  }

  /** Gives the nodes' element ids. */
  private List<Object> load() {
    out.printf(
        Locale.ROOT,
        "Loading %,d nodes and %,d relationships ...%n",
        graph.names().size(),
        graph.edges().size());
    AtomicLong loaded = new AtomicLong();
    AtomicLong lastShown = new AtomicLong(System.nanoTime());
    List<Object> ids =
        graph.load(
            (query, parameters) -> {
              loaded.addAndGet(parameters.get("edges") instanceof List<?> edges ? edges.size() : 0);
              if (System.nanoTime() - lastShown.get()
                  > TimeUnit.SECONDS.toNanos(PROGRESS_SECONDS)) {
                lastShown.set(System.nanoTime());
                out.println("  loading " + 100 * loaded.get() / graph.edges().size() + "%");
              }
              return neo4j.run(query, parameters);
            },
            LABEL,
            TYPE);
    if (kinds != null) {
      BitSet columns = kinds.ofSecond();
      label(ids, node -> !columns.get(node), "Row", kinds.first());
      label(ids, columns::get, "Column", kinds.second());
    }
    return ids;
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
}
