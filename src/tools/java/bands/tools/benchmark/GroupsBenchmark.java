package bands.tools.benchmark;

import bands.tools.support.Cypher;
import bands.tools.support.Embedded;
import java.nio.file.Path;
import java.util.Map;

/** Many small results on one label: writing them in one query, and reading one back. */
final class GroupsBenchmark {
  private static final int SIZE = 40;
  private static final int READS = 2_000;

  private GroupsBenchmark() {}

  static void run() {
    Report report =
        new Report(
            "One query with a call for each group of 40 nodes, then rings with an index on run and"
                + " position",
            "task",
            "300 groups",
            "3,000 groups",
            "ratio");
    try (Embedded neo4j = new Embedded(Path.of("target"), false)) {
      load(neo4j, "Few", 300);
      load(neo4j, "Many", 3_000);
      double[] writes =
          Measure.medians(() -> discover(neo4j, "Few"), () -> discover(neo4j, "Many"));
      report.add("discover (seconds)", writes[0], writes[1], writes[1] / writes[0]);
      double[] reads = Measure.medians(() -> rings(neo4j, "Few"), () -> rings(neo4j, "Many"));
      report.add("rings (milliseconds)", reads[0], reads[1], reads[1] / reads[0]);
    }
    report.print();
  }

  private static void load(Cypher neo4j, String label, int groups) {
    neo4j.run(
        "UNWIND range(1, $groups) AS g CALL (g) { UNWIND range(1, $size) AS i CREATE (p:"
            + label
            + " {g: g, i: i}) WITH collect(p) AS ps UNWIND range(1, $size - 1) AS i WITH ps[i - 1]"
            + " AS a, ps[i] AS b CREATE (a)-[:K]->(b) } IN TRANSACTIONS OF 100 ROWS",
        Map.of("groups", groups, "size", SIZE));
    neo4j.run("CREATE INDEX FOR (p:" + label + ") ON (p.bandRun, p.bandPosition)");
    neo4j.run("CALL db.awaitIndexes()");
  }

  private static double discover(Cypher neo4j, String label) {
    neo4j.run("CALL bands.clear($label, 'K', {batchSize: 10000})", Map.of("label", label));
    return Measure.seconds(
        () ->
            neo4j.run(
                "MATCH (p:"
                    + label
                    + ") WITH p.g AS g, collect(p) AS ps CALL bands.discover(ps, 'K', 2,"
                    + " {orderProperty: 'i'}) YIELD score RETURN count(*)"));
  }

  private static double rings(Cypher neo4j, String label) {
    return 1e3
        / READS
        * Measure.seconds(
            () ->
                neo4j.run(
                    "MATCH (p:"
                        + label
                        + ") WITH p LIMIT "
                        + READS
                        + " CALL bands.rings(p, $label) YIELD member RETURN count(*)",
                    Map.of("label", label)));
  }
}
