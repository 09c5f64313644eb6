package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.tools.support.Cypher;
import bands.tools.support.Server;
import java.io.IOException;
import java.util.List;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * Checks what the plugin relies on although Neo4j does not promise it, on a real server that holds
 * Les Misérables. Each check fails if a new version of Neo4j behaves otherwise. The package {@code
 * bands.neo4j.runtime} lists these reliances; its long ids and memory tracker are used by every
 * call.
 */
public final class Unpromised {
  private static final String WRITE =
      "CALL bands.discover('Person', 'KNOWS', 2, {writeProperty: 'trial', batchSize: %d}) YIELD"
          + " warnings RETURN warnings";

  private Unpromised() {}

  /** The status line lasts from one call to the next, and shows the locks of its transaction. */
  public static void assertTheStatusLineWorks(Server server) {
    try (Session session = server.driver().session();
        Transaction open = session.beginTransaction()) {
      open.run(WRITE.formatted(0)).consume();
      open.run("CALL bands.discover.stats('Person', 'KNOWS', 2)").consume();
      assertThat(server.run("SHOW TRANSACTIONS YIELD statusDetails").toString())
          .containsPattern("the commit will take [1-9]");
    }
    // Batches come with a warning only if the caller may hold locks.
    assertThat(server.value(WRITE.formatted(50)).toString()).doesNotContain("in batches");
    assertThat(server.value("CREATE (n:Trial) WITH n " + WRITE.formatted(50)).toString())
        .contains("in batches");
    server.run("MATCH (n:Trial) DELETE n");
  }

  /** A column that is only filled if the query takes it has its value, however it is taken. */
  public static void assertYieldedColumnsAreKnown(Cypher db) {
    String call = "CALL bands.hierarchy.summary('Person', 'KNOWS')";
    List<Object> all = db.run(call).stream().map(row -> row.get("fingerprint")).toList();
    assertThat(all).isNotEmpty().doesNotContain("");
    for (String ending :
        List.of(" YIELD *", " YIELD fingerprint AS other RETURN other AS fingerprint")) {
      assertThat(db.run(call + ending)).extracting(row -> row.get("fingerprint")).isEqualTo(all);
    }
  }

  /** A reader that took a committed write for an open one would wait for it, and then fail. */
  public static void assertTheEndOfATransactionIsSeen(Server server) {
    server.run("CALL bands.clear('Person', 'KNOWS', {writeProperty: 'trial'})");
    server.run(WRITE.formatted(0));
    assertThat(server.run("CALL bands.hierarchy('Person', {writeProperty: 'trial'})")).isNotEmpty();
  }

  /**
   * A read-only database is recognised before any work, and Neo4j's status code survives. This
   * leaves the server read-only.
   */
  public static void assertAReadOnlyDatabaseIsSeen(Server server)
      throws IOException, InterruptedException {

    server.addSetting("server.databases.read_only", "neo4j");
    server.kill();
    server.restart();
    assertThatThrownBy(() -> server.run(WRITE.formatted(0)))
        .hasMessageContaining("The stats and stream forms need no write")
        .isInstanceOfSatisfying(
            Neo4jException.class, error -> assertThat(error.code()).contains("ReadOnly"));
  }
}
