package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;

import bands.tools.support.Cypher;
import bands.tools.support.Samples;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Chores of a living database, which run on the embedded Neo4j and on real servers alike. */
public final class Chores {
  private Chores() {}

  /** Leaves nothing behind. */
  public static void assertAnIndexCanBeCreatedBesideBatches(Cypher db) throws Exception {
    Samples.banded(400, 1).load(db, "Indexed", "INDEXED");
    db.run("CREATE CONSTRAINT indexedName FOR (p:Indexed) REQUIRE p.name IS UNIQUE");
    db.run("CREATE CONSTRAINT apartKey FOR (p:Apart) REQUIRE p.key IS UNIQUE");
    db.run("CREATE CONSTRAINT indexedPosition FOR (p:Indexed) REQUIRE p.bandPosition IS UNIQUE");
    CompletableFuture<?> writing =
        CompletableFuture.runAsync(
            () ->
                db.run(
                    "CALL bands.discover('Indexed', 'INDEXED', 3, {refinement: 'none', batchSize:"
                        + " 5})"));
    Stored.awaitStatus(db, "writing [1-9][0-9]?%", writing);
    assertThat(
            db.run(
                "SHOW TRANSACTIONS YIELD statusDetails, activeLockCount WHERE statusDetails STARTS"
                    + " WITH 'bands.discover' AND activeLockCount > 1"))
        .as("The caller locks no more than the index of labels")
        .isEmpty();
    db.run("CREATE INDEX indexedAge FOR (p:Indexed) ON (p.age)");
    db.run("CREATE INDEX apartAge FOR (p:Apart) ON (p.age)");
    writing.get();
    Stored.assertConsistent(db, "Indexed");
    List.of("indexedName", "apartKey", "indexedPosition")
        .forEach(name -> db.run("DROP CONSTRAINT " + name));
    List.of("indexedAge", "apartAge").forEach(name -> db.run("DROP INDEX " + name));
    db.run("MATCH (p:Indexed) DETACH DELETE p");
  }

  /**
   * Stores a result on (:Night)-[:NIGHT]-, notes each band as old, and adds a hundredth more nodes.
   */
  public static void prepareUpdate(Cypher db, int nodes) {
    Samples.banded(nodes, 1).load(db, "Night", "NIGHT");
    db.run("CALL bands.discover('Night', 'NIGHT', 4, {refinementRounds: 30})");
    db.run("MATCH ()-[r:NIGHT]->() SET r.old = r.band");
    db.run(
        "MATCH (p:Night) WHERE toInteger(p.name) % 100 = 50 CREATE (new:Night) WITH p, new MATCH"
            + " (p)--(other) WITH new, collect(other)[..8] AS others FOREACH (other IN others |"
            + " CREATE (new)-[:NIGHT]->(other))");
  }

  /** The share of the noted bands that are still the same. */
  public static double keptShare(Cypher db) {
    return db.number(
        "MATCH ()-[r:NIGHT]->() WHERE r.old IS NOT NULL RETURN avg(CASE r.band WHEN r.old THEN 1.0"
            + " ELSE 0.0 END)");
  }
}
