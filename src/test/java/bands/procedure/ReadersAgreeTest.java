package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.OnNeo4j;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * Calls that share a mechanism must agree: on a result's state, on deleted relationships, and on
 * keys.
 */
class ReadersAgreeTest extends OnNeo4j {
  private static final String WEIGHTED = "relationshipWeightProperty: 'weight'";

  private static void discoverAndCopyMarius() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    DB.run(
        "MATCH (p:Person {name: 'Marius'})-[:KNOWS]-(friend) WITH p, collect(friend) AS friends"
            + " CREATE (copy:Person) SET copy = properties(p), copy.name = 'Copy' FOREACH (friend"
            + " IN friends | CREATE (copy)-[:KNOWS]->(friend))");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CALL bands.hierarchy('Person')",
        "CALL bands.hierarchy.summary('Person', 'KNOWS')",
        "CALL bands.communities('Person')",
        "CALL bands.plot('Person')",
        "CALL bands.matrix('Person')",
        "CALL bands.matrix('Person', {to: 76})",
        "CALL bands.surprises('Person')",
        "CALL bands.suggest('Person')",
        "MATCH (p {name: 'Marius'}) CALL bands.suggest('Person', {sourceNodes: p}) YIELD rank"
            + " RETURN rank",
        "MATCH (p {name: 'Marius'}) CALL bands.rings(p) YIELD band RETURN band"
      })
  void everyReaderThatMeetsACopiedNodeRefusesAsTheListDoes(String query) {
    discoverAndCopyMarius();
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("damaged");
    assertRefused(query, "same position", "'Copy'", "'Marius'");

    DB.run("CALL bands.update('Person')");
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
    assertThat(DB.run(query)).isNotEmpty();
  }

  @Test
  void aNodeAndItsCopyHaveNoBandAndNoAffinity() {
    discoverAndCopyMarius();
    assertThat(
            DB.value(
                "MATCH (p {name: 'Marius'}), (copy {name: 'Copy'}) RETURN [bands.between(p, copy),"
                    + " bands.affinity(p, copy), bands.between(p, p)]"))
        .isEqualTo(Arrays.asList(null, null, 0L));
  }

  /** The source keeps its edges to nodes 1 to 40, while those to higher nodes come and go. */
  @ParameterizedTest
  @ValueSource(
      strings = {"'P', ", "'P', COLLECT { MATCH ()-[r:K]->() RETURN r ORDER BY r.weight }, "})
  void besideDeletesOnlyTheDeletedEdgesAreMissing(String scope) throws Exception {
    loadChain(100);
    DB.run("MATCH (p:P {i: 0}), (q:P) WHERE 1 <= q.i <= 40 MERGE (p)-[:K]->(q)");
    DB.run("MATCH ()-[r:K]->() SET r.weight = 2");
    DB.run("CALL bands.discover('P', 'K', 3, {" + WEIGHTED + "})");
    AtomicBoolean done = new AtomicBoolean();
    Future<?> deleting =
        background.start(
            () -> {
              while (!done.get()) {
                DB.run("MATCH (p:P {i: 0}), (q:P) WHERE q.i > 60 CREATE (p)-[:K {weight: 1}]->(q)");
                DB.run("MATCH (:P {i: 0})-[r:K {weight: 1}]->() DELETE r");
              }
              return null;
            });
    String query =
        "MATCH (p:P {i: 0}) CALL bands.suggest("
            + scope
            + "{sourceNodes: p, topK: 99, "
            + WEIGHTED
            + "}) YIELD candidate RETURN min(candidate.i)";
    try {
      for (int answers = 0; answers < 300; ) {
        try {
          assertThat(DB.number(query)).isGreaterThan(40);
          answers++;
        } catch (QueryExecutionException failure) {
          // Only Cypher's own list may fail, or hold what was deleted before the call began.
          assertThat(scope).as(failure.getMessage()).contains("COLLECT");
          assertThat(failure).message().containsIgnoringCase("deleted");
        }
      }
    } finally {
      done.set(true);
      deleting.get();
    }
  }

  @Test
  void aWriteIsRememberedWhileAnEarlierReaderStillStreams() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    try (Transaction transaction = DB.database().beginTx()) {
      Result streaming = transaction.execute("CALL bands.suggest('Person')");
      streaming.next();
      transaction
          .execute("CALL bands.discover('Person', 'KNOWS', 2, {writeProperty: 'other'})")
          .resultAsString();
      streaming.resultAsString();
      assertThat(DB.run("SHOW TRANSACTIONS YIELD statusDetails").toString())
          .containsPattern("the commit will take [1-9]");
    }
  }

  @Test
  void aDiscoverysKeyBesideAReadersOwnSwitchesNoCheckOff() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    assertRefused(
        "CALL bands.suggest('Person', 'KNOWS', {defaultWeight: 2, randomSeed: 1})",
        "defaultWeight is set, but there are no weights");
    assertRefused("CALL bands.suggest('Person', {model: 'nonsense'})", "model is 'nonsense'");
  }

  @Test
  void anUpdateNamesAMissingWeightAndGivesNoAdviceOnSettings() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3, {" + WEIGHTED + "})");
    DB.run("MATCH (a {name: 'Marius'}), (b {name: 'Myriel'}) CREATE (a)-[:KNOWS]->(b)");
    assertThatThrownBy(() -> DB.run("CALL bands.update('Person')"))
        .hasMessageContainingAll("'weight' is missing", "Myriel")
        .hasMessageNotContaining("keeps the result's settings");
  }

  @Test
  void aSecondShortClearRemovesNothing() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    assertThat(DB.row("CALL bands.clear('Person')"))
        .containsEntry("nodePropertiesRemoved", 4 * 77L);
    assertThat(DB.row("CALL bands.clear('Person')"))
        .containsEntry("nodePropertiesRemoved", 0L)
        .containsEntry("relationshipPropertiesRemoved", 0L)
        .containsEntry("warnings", List.of());
    assertThat(
            DB.row("CALL bands.clear('Person', {writeProperty: 'bnad'})")
                .get("warnings")
                .toString())
        .contains("never held");
    assertThat(DB.row("CALL bands.clear('Person', {force: true})").get("warnings").toString())
        .contains("give the relationships too");
  }
}
