package bands.tools.benchmark;

import bands.tools.support.MavenJars;
import bands.tools.support.Sample;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Whole calls on a real server, beside OpenGDS in the same plugins folder and beside plain Cypher.
 */
final class ServerBenchmark {
  private static final String GDS = "2.13.9";

  private final Server server;
  private final Report reads =
      new Report(
          "bands.discover.stats beside OpenGDS's projection and Louvain at its fastest concurrency"
              + " (seconds)",
          "graph",
          "Louvain",
          "default",
          "ratio",
          "Fiedler alone",
          "ratio");
  private final Report writes =
      new Report(
          "Write-back in batches beside Cypher IN TRANSACTIONS, and a rerun that changes nothing"
              + " (seconds)",
          "graph",
          "Cypher",
          "bands",
          "ratio",
          "rerun",
          "times as fast");

  private ServerBenchmark(Server server) {
    this.server = server;
  }

  static void run(List<Sample> samples) throws IOException, InterruptedException {
    List<Path> gds =
        MavenJars.resolve(
            Stream.of(
                    "proc",
                    "proc-sysinfo",
                    "opengds-extension",
                    "open-model-catalog",
                    "open-write-services")
                .map(name -> "org.neo4j.gds:" + name + ":" + GDS)
                .toArray(String[]::new));
    Path home = Files.createTempDirectory(Path.of("target"), "server");
    Map<String, String> settings = Map.of("dbms.security.procedures.unrestricted", "gds.*");
    try (Server server =
        new Server(
            home,
            Server.LONG_TERM,
            Path.of(System.getProperty("java.home")),
            List.of("-Xms3g", "-Xmx3g"),
            gds,
            settings)) {
      ServerBenchmark benchmark = new ServerBenchmark(server);
      for (int i = 0; i < samples.size(); i++) {
        samples.get(i).load(server, "G" + i, "G" + i);
        benchmark.read(samples.get(i).name(), "G" + i);
        benchmark.write(samples.get(i).name(), "G" + i);
      }
      benchmark.reads.print();
      benchmark.writes.print();
    }
  }

  private void read(String name, String label) {
    Map<String, Object> graph = Map.of("g", label);
    int cores = Math.min(4, Runtime.getRuntime().availableProcessors());
    louvain(label, 1);
    int fastest = louvain(label, 1) <= louvain(label, cores) ? 1 : cores;
    double[] times =
        Measure.medians(
            () -> louvain(label, fastest),
            Measure.timed(() -> server.run("CALL bands.discover.stats($g, $g, 4)", graph)),
            Measure.timed(
                () ->
                    server.run(
                        "CALL bands.discover.stats($g, $g, 4, {order: 'fiedler', refinement:"
                            + " 'none'})",
                        graph)));
    reads.add(name, times[0], times[1], times[1] / times[0], times[2], times[2] / times[0]);
  }

  private double louvain(String label, int concurrency) {
    Map<String, Object> parameters =
        Map.of(
            "g",
            label,
            "types",
            Map.of(label, Map.of("orientation", "UNDIRECTED")),
            "threads",
            concurrency);
    double seconds =
        Measure.seconds(
            () -> {
              server.run("CALL gds.graph.project($g, $g, $types)", parameters);
              server.run("CALL gds.louvain.stats($g, {concurrency: $threads})", parameters);
            });
    server.run("CALL gds.graph.drop($g) YIELD graphName RETURN graphName", parameters);
    return seconds;
  }

  /** Both writers add the five properties to entities that lack them. */
  private void write(String name, String label) {
    Map<String, Object> graph = Map.of("g", label);
    String discover =
        "CALL bands.discover($g, $g, 4, {order: 'multilevel', refinement: 'none', batchSize:"
            + " 10000}) YIELD writeMillis RETURN writeMillis";
    DoubleSupplier plugin =
        () ->
            ((Number) Objects.requireNonNull(server.row(discover, graph).get("writeMillis")))
                    .doubleValue()
                / 1e3;
    Runnable clear = () -> server.run("CALL bands.clear($g, $g, {batchSize: 10000})", graph);
    double[] times =
        Measure.medians(
            () -> {
              clear.run();
              return Measure.seconds(() -> writeWithCypher(label));
            },
            () -> {
              clear.run();
              return plugin.getAsDouble();
            },
            plugin);
    writes.add(name, times[0], times[1], times[1] / times[0], times[2], times[1] / times[2]);
  }

  private void writeWithCypher(String label) {
    server.run(
        "MATCH (n:"
            + label
            + ") CALL (n) { WITH id(n) % 50000 AS p SET n.bandPosition = p, n.bandStart = [p, p /"
            + " 2, p / 4, 0], n.bandEnd = [p, p + 10, p + 100, 50100], n.bandRun ="
            + " 'b1-123456789abcdef0-0' } IN TRANSACTIONS OF 10000 ROWS");
    server.run(
        "MATCH ()-[r:"
            + label
            + "]->() CALL (r) { SET r.band = id(r) % 4 } IN TRANSACTIONS OF 10000 ROWS");
  }
}
