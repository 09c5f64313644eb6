package bands.tools.benchmark;

import bands.tools.support.Sample;
import bands.tools.support.Server;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * Whole calls on a real server, beside OpenGDS in the same plugins folder and beside plain Cypher.
 */
final class ServerBenchmark {
  private static final int CENTRES = 1_000;

  private final Peers peers;

  private final Server server;
  private String name = "";
  private double readingSeconds;
  private final Report reads =
      new Report(
          "bands.discover.stats beside OpenGDS's projection and algorithm at its fastest"
              + " concurrency (seconds)",
          "graph",
          "default",
          "of that, reading",
          "Leiden",
          "ratio",
          "Louvain",
          "ratio");
  private final Report writes =
      new Report(
          "bands.discover with its commits, less its reading and computing, beside Cypher that sets"
              + " the same properties (seconds)",
          "graph",
          "batches: Cypher",
          "bands",
          "ratio",
          "one transaction: Cypher",
          "bands",
          "ratio",
          "a rerun in batches");
  private final Report nodesOnly =
      new Report(
          "writeRelationships: false beside OpenGDS's projection and Leiden's write (seconds)",
          "graph",
          "Leiden",
          "bands",
          "ratio");
  private final Report readers =
      new Report(
          "Readers with a position index: rings beside the same range in Cypher (milliseconds a"
              + " node), and bands.matrix beside reading the graph (seconds)",
          "graph",
          "Cypher",
          "rings",
          "ratio",
          "reading",
          "whole matrix",
          "500 positions",
          "communities");

  private ServerBenchmark(Peers peers) {
    this.peers = peers;
    server = peers.server;
  }

  static void reads(List<Sample> samples) throws IOException, InterruptedException {
    run(
        samples,
        benchmark -> List.of(benchmark.reads, benchmark.nodesOnly, benchmark.readers),
        (benchmark, label) -> {
          benchmark.read(label);
          benchmark.writeNodes(label);
          benchmark.readBack(label);
        });
  }

  static void writes(List<Sample> samples) throws IOException, InterruptedException {
    run(samples, benchmark -> List.of(benchmark.writes), ServerBenchmark::write);
  }

  private static void run(
      List<Sample> samples,
      Function<ServerBenchmark, List<Report>> reports,
      BiConsumer<ServerBenchmark, String> steps)
      throws IOException, InterruptedException {
    try (Peers peers = new Peers("6g")) {
      ServerBenchmark benchmark = new ServerBenchmark(peers);
      for (Sample sample : samples) {
        benchmark.name = sample.name();
        steps.accept(benchmark, peers.load(sample));
      }
      reports.apply(benchmark).forEach(Report::print);
    }
  }

  private DoubleSupplier timed(String label, String query) {
    return Measure.timed(() -> runOn(label, query));
  }

  /** In the query, $g stands for the label or type as text, and :G for the label. */
  private void runOn(String label, String query) {
    server.run(query.replace("$g", "'" + label + "'").replace(":G", ":" + label));
  }

  private void read(String label) {
    DoubleArrayList reading = new DoubleArrayList();
    double[] times =
        Measure.medians(
            Measure.timed(
                () ->
                    reading.add(
                        server.number(
                            "CALL bands.discover.stats('%1$s', '%1$s', 4) YIELD preProcessingMillis RETURN preProcessingMillis / 1e3"
                                .formatted(label)))),
            peers.timed(label, "leiden.stats", Map.of()),
            peers.timed(label, "louvain.stats", Map.of()));
    readingSeconds = reading.doubleStream().sorted().toArray()[reading.size() / 2 - 1];
    reads.add(
        name,
        times[0],
        readingSeconds,
        times[1],
        times[0] / times[1],
        times[2],
        times[0] / times[2]);
  }

  /** Each starts from nodes that lack its properties. */
  private void writeNodes(String label) {
    double[] times =
        Measure.medians(
            after(
                label,
                "MATCH (n:G) REMOVE n.leiden",
                peers.timed(label, "leiden.write", Map.of("writeProperty", "leiden"))),
            after(
                label,
                "CALL bands.clear($g, [])",
                timed(label, "CALL bands.discover($g, $g, 4, {writeRelationships: false})")));
    nodesOnly.add(name, times[0], times[1], times[1] / times[0]);
  }

  private DoubleSupplier after(String label, String preparation, DoubleSupplier figure) {
    return () -> {
      runOn(label, preparation);
      return figure.getAsDouble();
    };
  }

  private void readBack(String label) {
    server.run("CREATE INDEX FOR (n:" + label + ") ON (n.bandPosition)");
    server.run("CALL db.awaitIndexes()");
    String centres = "MATCH (p:G) WITH p LIMIT " + CENTRES + " ";
    double[] rings =
        Measure.medians(
            timed(
                label,
                centres
                    + "MATCH (m:G) WHERE p.bandStart[2] <= m.bandPosition <= p.bandEnd[2] AND"
                    + " m.bandRun = p.bandRun AND m <> p RETURN count(m)"),
            timed(label, centres + "CALL bands.rings(p, $g) YIELD member RETURN count(member)"));
    long middle = (long) server.number("MATCH (n:" + label + ") RETURN count(n)") / 2;
    double[] views =
        Measure.medians(
            timed(label, "CALL bands.matrix($g, $g, {captionProperty: 'name'})"),
            timed(
                label,
                "CALL bands.matrix($g, $g, {captionProperty: 'name', from: "
                    + middle
                    + ", to: "
                    + (middle + 499)
                    + "})"),
            timed(
                label, "CALL bands.communities($g, $g) YIELD communityId RETURN max(communityId)"));
    readers.add(
        name,
        1e3 * rings[0] / CENTRES,
        1e3 * rings[1] / CENTRES,
        rings[1] / rings[0],
        readingSeconds,
        views[0],
        views[1],
        views[2]);
  }

  /** All but the rerun add the five properties to entities that lack them. */
  private void write(String label) {
    String clear = "CALL bands.clear($g, $g, {batchSize: 10000, force: true})";
    DoubleSupplier batches = writing(label, 10_000);
    double[] times =
        Measure.medians(
            after(label, clear, Measure.timed(() -> writeWithCypher(label, true))),
            after(label, clear, Measure.timed(() -> writeWithCypher(label, false))),
            after(label, clear, writing(label, 0)),
            after(label, clear, batches),
            batches);
    writes.add(
        name,
        times[0],
        times[3],
        times[3] / times[0],
        times[1],
        times[2],
        times[2] / times[1],
        times[4]);
  }

  private DoubleSupplier writing(String label, int batchSize) {
    String query =
        "CALL bands.discover('%1$s', '%1$s', 4, {batchSize: %2$d}) YIELD preProcessingMillis AS reading, computeMillis RETURN (reading + computeMillis) / 1e3"
            .formatted(label, batchSize);
    return () -> {
      double[] before = new double[1];
      return Measure.seconds(() -> before[0] = server.number(query)) - before[0];
    };
  }

  private void writeWithCypher(String label, boolean batched) {
    String nodes =
        "MATCH (n:G) CALL (n) { WITH id(n) % 50000 AS p SET n.bandPosition = p, n.bandStart = [p, p"
            + " / 2, p / 4, 0], n.bandEnd = [p, p + 10, p + 100, 50100], n.bandRun ="
            + " 'b2-123456789abcdef0-4d2(n=G0&r=G0&k=4&m=bernoulli)' }";
    String relationships = "MATCH ()-[r:G]->() CALL (r) { SET r.band = id(r) % 4 }";
    if (batched) {
      runOn(label, nodes + " IN TRANSACTIONS OF 10000 ROWS");
      runOn(label, relationships + " IN TRANSACTIONS OF 10000 ROWS");
    } else {
      runOn(label, nodes + " WITH count(*) AS nodes " + relationships);
    }
  }
}
