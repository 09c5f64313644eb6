package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.Advice;
import bands.testing.AtCommit;
import bands.testing.Background;
import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.testing.Thorough;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * A write meets too little memory, the server's timeout, a caller's own changes or a new leader.
 */
class WriteMishapsTest extends OnNeo4j {
  private static final String WRITE =
      "CALL bands.discover('P', 'K', 3, {orderProperty: 'i', batchSize: 1000})";

  /** The limit falls after the first batch, as it would if other transactions took the memory. */
  @Test
  void aBatchThatDoesNotFitIsHalvedUntilItDoes() {
    loadChain(3_000);
    long planned = (long) DB.row(WRITE).get("writeTransactions");
    DB.run("CALL bands.clear('P')");
    try (AtCommit tighten = new AtCommit(DB, 1, () -> limitMemory(2_200_000))) {
      assertThat((long) DB.row(WRITE).get("writeTransactions")).isGreaterThan(planned);
    }
    limitMemory(0);
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
    Stored.assertConsistent(DB, "P");
    assertThat(DB.number("MATCH ()-[r]->() WHERE r.band IS NULL RETURN count(r)")).isZero();
  }

  /** A batch waits for a lock for longer than the server's timeout. */
  @Thorough
  @Test
  void onlyTheCallersTimeoutCounts() throws Exception {
    loadChain(30);
    try (Transaction other = holding("MATCH (p {i: 9}) SET p.seen = true")) {
      configure(GraphDatabaseSettings.transaction_timeout, Duration.ofMillis(200));
      Future<?> running =
          background.start(
              () ->
                  DB.database()
                      .executeTransactionally(
                          WRITE, Map.of(), rows -> rows.resultAsString(), Duration.ofHours(1)));
      Background.awaitBlocked(running, "editSelected");
      // Neo4j looks for transactions that have timed out every two seconds.
      Thread.sleep(2_500);
      other.rollback();
      running.get();
    } finally {
      configure(GraphDatabaseSettings.transaction_timeout, Duration.ZERO);
    }
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
  }

  @Test
  void othersReadTheOldResultWhileATransactionEditsItAndUpdates() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    String hierarchy = "CALL bands.hierarchy('Person') YIELD position, communityIds";
    List<Map<String, Object>> old = DB.run(hierarchy);
    try (Transaction open = holding("MATCH (p {bandPosition: 5}) SET p.bandPosition = 60")) {
      assertThat(
              (long)
                  open.execute("CALL bands.update('Person')").next().get("nodePropertiesWritten"))
          .isPositive();
      assertThat(DB.run(hierarchy)).isEqualTo(old);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRefusalToWriteKeepsItsStatusCode(boolean afterTheFirstBatch) {
    loadChain(30);
    Runnable lock = () -> configure(GraphDatabaseSettings.read_only_database_default, true);
    try (AtCommit later = new AtCommit(DB, 1, lock)) {
      if (!afterTheFirstBatch) {
        lock.run();
      }
      assertThatThrownBy(() -> DB.run(WRITE))
          .hasMessageContaining(afterTheFirstBatch ? "interrupted" : "Nothing was changed")
          .isInstanceOfSatisfying(
              QueryExecutionException.class,
              error ->
                  assertThat(error.getStatusCode())
                      .isEqualTo(Status.General.WriteOnReadOnlyAccessDatabase.code().serialize()));
    } finally {
      configure(GraphDatabaseSettings.read_only_database_default, false);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"band", "other"})
  void aReaderOfAnIncompleteResultAdvisesTheUpdateThatKeepsTheOrder(String property) {
    loadChain(60);
    String keys = "writeProperty: '" + property + "'";
    DB.run("CALL bands.discover('P', 'K', 3, {" + keys + "})");
    DB.run("MATCH (p {i: 59}) CREATE (p)-[:K]->(:P {i: 60})");
    try (AtCommit stop = AtCommit.failAfter(DB, 2)) {
      assertThat(Advice.errorOf(DB, "CALL bands.update('P', {batchSize: 10, " + keys + "})"))
          .contains("interrupted");
    }
    String advice = Advice.callIn(Advice.errorOf(DB, "CALL bands.plot('P', 'K', {" + keys + "})"));
    assertThat(advice).startsWith("CALL bands.update(");
    assertThat((long) DB.row(advice).get("addedNodes")).isLessThanOrEqualTo(1);
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
  }
}
