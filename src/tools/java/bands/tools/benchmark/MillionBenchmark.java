package bands.tools.benchmark;

import bands.neo4j.runtime.Messages;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** The whole life of a result through Cypher, on a real server with a 4 GB heap, at two sizes. */
final class MillionBenchmark {
  // What is left of the heap after a collection, as the server's own log has it.
  private static final Pattern AFTER_COLLECTION =
      Pattern.compile("Pause (?:Young|Full).*->(\\d+)M\\(");
  private static final String CHANGE =
      "MATCH (n:N) WHERE id(n) % 100 = 0 CALL (n) { CREATE (new:N) WITH n, new MATCH (n)--(other)"
          + " WITH new, other LIMIT 10 CREATE (new)-[:R]->(other) } IN TRANSACTIONS OF 1000 ROWS";
  private static final List<List<String>> STEPS =
      List.of(
          List.of("discover", "CALL bands.discover('N', 'R', 4)"),
          List.of("update, after 1% new nodes", "CALL bands.update('N')"),
          List.of(
              "hierarchy", "CALL bands.hierarchy('N') YIELD communityId RETURN max(communityId)"),
          List.of(
              "one node's suggestions",
              "MATCH (n:N) WITH n LIMIT 1 CALL bands.suggest('N', {sourceNodes: n}) YIELD"
                  + " candidate RETURN candidate"));

  private MillionBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Report report =
        new Report(
            "Communities with hubs on a server with a 4 GB heap, one run each; the peak is the most"
                + " heap in use after a collection",
            "nodes",
            "relationships",
            "step",
            "seconds",
            "peak");
    for (int nodes : new int[] {100_000, 1_000_000}) {
      Path home = Files.createTempDirectory(Path.of("target"), "server").toAbsolutePath();
      Path log = home.resolve("gc.log");
      Sample sample = Sample.of("hubs", nodes, Samples.withHubs(nodes, 1), 1);
      BulkImport.run(sample, home, "N", "R");
      try (Server server =
          new Server(
              home,
              Server.LONG_TERM,
              Path.of(System.getProperty("java.home")),
              List.of("-Xms4g", "-Xmx4g", "-Xlog:gc:file=" + log + "::filecount=0"),
              List.of(),
              Map.of("server.memory.pagecache.size", "2g"))) {
        for (List<String> step : STEPS) {
          if (step.get(0).startsWith("update")) {
            server.run(CHANGE);
          }
          int before = Files.readAllLines(log).size();
          double seconds = Measure.seconds(() -> server.run(step.get(1)));
          OptionalLong peak =
              Files.readAllLines(log).stream()
                  .skip(before)
                  .flatMap(line -> AFTER_COLLECTION.matcher(line).results())
                  .mapToLong(match -> Long.parseLong(match.group(1)) << 20)
                  .max();
          report.add(
              nodes,
              sample.edges().size(),
              step.get(0),
              seconds,
              peak.isPresent() ? Messages.bytes(peak.getAsLong()) : "");
        }
      }
    }
    report.print();
  }
}
