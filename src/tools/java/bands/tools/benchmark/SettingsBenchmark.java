package bands.tools.benchmark;

import bands.tools.support.Cypher;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What it costs to store a result's settings, and to read them in the short forms. */
final class SettingsBenchmark {
  private static final int CENTRES = 300;

  private SettingsBenchmark() {}

  static void run(List<Sample> samples) throws IOException, InterruptedException {
    Report writes =
        new Report(
            "A write of nodes alone, in batches and with its commits, by where the settings go"
                + " (seconds)",
            "graph",
            "nowhere",
            "in bandRun",
            "ratio",
            "on every eighth node",
            "ratio");
    Report reads =
        new Report(
            "Short forms beside long ones for one node, with a position index (milliseconds)",
            "graph",
            "rings: long",
            "short",
            "ratio",
            "suggest: long",
            "short",
            "ratio");
    for (Sample sample : samples) {
      try (Embedded db = new Embedded(Path.of("."), false)) {
        sample.load(db, "Person", "KNOWS");
        db.run("CALL bands.discover('Person', 'KNOWS', 4, {writeRelationships: false})");
        double[] times = writeTimes(db);
        writes.add(
            sample.name(), times[0], times[1], times[1] / times[0], times[2], times[2] / times[0]);
        db.run("CREATE INDEX FOR (p:Person) ON (p.bandPosition)");
        db.run("CALL db.awaitIndexes()");
        times =
            Measure.medians(
                Stream.of(
                        "rings(p, 'Person', {relationshipTypes: 'KNOWS'})", "rings(p)",
                        "suggest('Person', 'KNOWS', {sourceNodes: p})",
                            "suggest('Person', {sourceNodes: p})")
                    .map(
                        call ->
                            "MATCH (p:Person) WITH p LIMIT "
                                + CENTRES
                                + " CALL bands."
                                + call
                                + " YIELD band RETURN count(*)")
                    .map(
                        query ->
                            (DoubleSupplier)
                                () -> 1e3 / CENTRES * Measure.seconds(() -> db.run(query)))
                    .toArray(DoubleSupplier[]::new));
        reads.add(
            sample.name(),
            times[0],
            times[1],
            times[1] / times[0],
            times[2],
            times[3],
            times[3] / times[2]);
      }
    }
    writes.print();
    reads.print();
  }

  /** Cypher copies the result to other properties, so that nothing but the values differs. */
  private static double[] writeTimes(Cypher db) {
    String copy =
        "MATCH (p:Person) CALL (p) { SET p.xPosition = p.bandPosition, p.xStart = p.bandStart,"
            + " p.xEnd = p.bandEnd, %s } IN TRANSACTIONS OF 10000 ROWS";
    String run = db.value("MATCH (p:Person) RETURN max(p.bandRun)").toString();
    Map<String, Object> values = Map.of("run", run, "bare", run.substring(0, run.indexOf('(')));
    return Measure.medians(
        Stream.of(
                "p.xRun = $bare",
                "p.xRun = $run",
                "p.xRun = $bare, p.xSettings = CASE p.bandPosition % 8 WHEN 0 THEN $run END")
            .map(
                setting ->
                    (DoubleSupplier)
                        () -> {
                          double seconds =
                              Measure.seconds(() -> db.run(copy.formatted(setting), values));
                          db.run(
                              "MATCH (p:Person) REMOVE p.xPosition, p.xStart, p.xEnd, p.xRun,"
                                  + " p.xSettings");
                          return seconds;
                        })
            .toArray(DoubleSupplier[]::new));
  }
}
