package bands.tools.benchmark;

import bands.tools.support.Sample;
import bands.tools.support.Server;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;

/**
 * Whole calls on a real server, beside OpenGDS in the same plugins folder and beside plain Cypher.
 */
final class ServerBenchmark {
  private final Peers peers;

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

  private ServerBenchmark(Peers peers) {
    this.peers = peers;
    server = peers.server;
  }

  static void run(List<Sample> samples) throws IOException, InterruptedException {
    try (Peers peers = new Peers("3g")) {
      ServerBenchmark benchmark = new ServerBenchmark(peers);
      for (Sample sample : samples) {
        String label = peers.load(sample);
        benchmark.read(sample.name(), label);
        benchmark.write(sample.name(), label);
      }
      benchmark.reads.print();
      benchmark.writes.print();
    }
  }

  private void read(String name, String label) {
    Map<String, Object> graph = Map.of("g", label);
    double[] times =
        Measure.medians(
            peers.timed(label, "louvain.stats", Map.of()),
            Measure.timed(() -> server.run("CALL bands.discover.stats($g, $g, 4)", graph)),
            Measure.timed(
                () ->
                    server.run(
                        "CALL bands.discover.stats($g, $g, 4, {order: 'fiedler', refinement:"
                            + " 'none'})",
                        graph)));
    reads.add(name, times[0], times[1], times[1] / times[0], times[2], times[2] / times[0]);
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
