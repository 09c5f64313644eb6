package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;

import bands.tools.support.Cypher;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/** Every property of a database, and checks that need nothing but stored properties and Cypher. */
public record Stored(List<Map<String, Object>> nodes, List<Map<String, Object>> relationships) {

  public static Stored snapshot(Cypher db) {
    String properties =
        " RETURN elementId(x) AS id, COLLECT { UNWIND keys(x) AS key WITH key ORDER BY key RETURN"
            + " [key, [] + x[key]] } AS properties ORDER BY id";
    return new Stored(db.run("MATCH (x)" + properties), db.run("MATCH ()-[x]->()" + properties));
  }

  /** The Bernoulli score of a simple one-mode graph, from its stored bands and intervals. */
  public static double score(Cypher db, String label) {
    return db.number(
        """
        MATCH (n:%1$s)
        UNWIND range(0, size(n.bandEnd) - 1) AS b
        WITH b, sum(n.bandEnd[b] - CASE b WHEN 0 THEN n.bandPosition ELSE n.bandEnd[b - 1] END) AS pairs
        WITH pairs, toFloat(COUNT { (:%1$s)-[r]->(:%1$s) WHERE r.band = b }) AS edges
        RETURN sum(reduce(s = 0.0, part IN [edges, pairs - edges] |
          s + CASE WHEN part > 0 THEN part * log(part / pairs) ELSE 0.0 END))
        """
            .formatted(label));
  }

  /** One whole run, whose relationships have the band that their nodes' intervals give. */
  public static void assertConsistent(Cypher db, String label) {
    assertThat(db.number("MATCH (n:" + label + ") RETURN count(DISTINCT n.bandRun)")).isEqualTo(1);
    assertThat(
            db.number(
                "MATCH (n:"
                    + label
                    + ") RETURN count(n.bandPosition) - count(DISTINCT n.bandPosition)"))
        .isZero();
    assertThat(
            db.number(
                "MATCH (a:%1$s)-[r]->(b:%1$s) WHERE r.band IS NOT NULL AND r.band <> size([i IN range(0, size(a.bandEnd) - 1) WHERE NOT a.bandStart[i] <= b.bandPosition <= a.bandEnd[i]]) RETURN count(r)"
                    .formatted(label)))
        .isZero();
  }

  /** Readers see all writes of earlier clauses, and none of later ones. Leaves nothing behind. */
  public static void assertClausesRunToTheirEnd(Cypher db) {
    db.run(
        "UNWIND range(0, 199) AS i CREATE (p:Link {i: i}) WITH collect(p) AS ps UNWIND range(0,"
            + " 197) AS i UNWIND [1, 2] AS step WITH ps[i] AS a, ps[i + step] AS b WHERE step = 1"
            + " OR i % 3 > 0 CREATE (a)-[:NEXT]->(b)");
    db.run("CALL bands.discover('Link', 'NEXT', 2, {orderProperty: 'i'})");
    String unmet =
        "MATCH (p:Link) CALL bands.rings(p, 'Link', {maxBand: 1}) YIELD member, connected WHERE NOT"
            + " connected AND abs(p.i - member.i) < 4 ";
    double expected = db.number(unmet + "RETURN count(*)");
    assertThat(db.number(unmet + "CREATE (p)-[:SUGGESTED]->(member) RETURN count(*)"))
        .isPositive()
        .isEqualTo(expected);
    assertThat(
            db.number(
                "MATCH (a)-[:NEXT]->(b) CREATE (a)-[:COPY]->(b) WITH DISTINCT 1 AS x CALL"
                    + " bands.discover.stats('Link', 'COPY', 2, {orderProperty: 'i'}) YIELD"
                    + " relationshipCount RETURN relationshipCount"))
        .isEqualTo(db.number("MATCH ()-[r:NEXT]->() RETURN count(r)"));
    db.run("MATCH (p:Link) DETACH DELETE p");
  }

  /** Waits until a transaction's status holds the text, and gives that transaction's id. */
  public static Object awaitStatus(Cypher db, String text, Future<?> running) {
    while (true) {
      List<Map<String, Object>> rows =
          db.run(
              "SHOW TRANSACTIONS YIELD transactionId, statusDetails WHERE statusDetails =~ $pattern"
                  + " RETURN transactionId",
              Map.of("pattern", ".*" + text + ".*"));
      if (!rows.isEmpty()) {
        return rows.get(0).get("transactionId");
      }
      assertThat(running).as("the call, before it reached %s", text).isNotDone();
      LockSupport.parkNanos(2_000_000);
    }
  }
}
