package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.AtCommit;
import bands.testing.Chores;
import bands.testing.OnNeo4j;
import bands.testing.Slow;
import bands.testing.Stored;
import bands.testing.Thorough;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;

/** The mistakes and chores of an ordinary week, beside a stored result. */
class LivingDatabaseTest extends OnNeo4j {
  private static final String WEIGHTED =
      "CALL bands.discover('Person', 'KNOWS', 4, {model: 'degreeCorrected',"
          + " relationshipWeightProperty: 'weight', refinementRounds: 20})";

  private static String warnings(String call) {
    return DB.row("CALL bands." + call).get("warnings").toString();
  }

  private static String states() {
    return DB.value(
            "CALL bands.list() YIELD nodes, state WITH * ORDER BY nodes RETURN collect(state)")
        .toString();
  }

  @Test
  void anIndexCanBeCreatedBesideBatches() throws Exception {
    Chores.assertAnIndexCanBeCreatedBesideBatches(DB);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          MATCH (n {name: 'Marius'})-[r]-() WITH n, collect(r)[0] AS r SET n.bandPosition = [0, 110], n.bandEnd = n.bandEnd + 7, r.band = [0, 2] | 'bandPosition' holds a list
          MATCH (n {name: 'Marius'}) SET n.bandRun = [n.bandRun, 'b1-5-0'], n.bandPosition = [0, 110] | 'bandPosition' holds a list
          MATCH (n {name: 'Marius'}) REMOVE n.bandStart | 'bandStart' is missing
          MATCH ()-[r]->() SET r.band = toString(r.band) WITH count(*) AS done MATCH (n) SET n.bandPosition = toString(n.bandPosition), n.bandStart = reduce(s = '[', i IN n.bandStart[..3] ~ s + i + ',') + '0]', n.bandEnd = reduce(s = '[', i IN n.bandEnd[..3] ~ s + i + ',') + '76]' | 'bandPosition' holds '
          """)
  void readersNameWhatAMergeOrAnExportHasDoneAndAnyWriteMendsIt(String damage, String finding) {
    loadLesMiserables();
    Stored original = Stored.snapshot(DB);
    for (String mend :
        List.of(
            WEIGHTED,
            "CALL bands.update('Person', {batchSize: 30})",
            "CALL bands.clear('Person', 'KNOWS')")) {
      DB.run(WEIGHTED);
      DB.run(damage.replace('~', '|'));
      assertRefused(
          "CALL bands.communities('Person', 'KNOWS')", "is damaged", finding, "bands.update");
      assertRefused(
          "MATCH (p {name: 'Marius'}) CALL bands.rings(p, 'Person') YIELD band RETURN band",
          finding);
      assertRefused(
          "MATCH (p {name: 'Cosette'}) CALL bands.suggest('Person', {sourceNodes: p}) YIELD band"
              + " RETURN band",
          finding);
      assertThat(states()).isEqualTo("[damaged]");
      Map<String, Object> row = DB.row(mend);
      assertThat(row).containsEntry("warnings", List.of());
      if (mend.contains("clear")) {
        assertThat(Stored.snapshot(DB)).isEqualTo(original);
      } else {
        assertThat((long) row.get("addedNodes")).isLessThan(2);
        assertThat(states()).isEqualTo("[whole]");
        Stored.assertConsistent(DB, "Person");
      }
    }
  }

  @Test
  void theUsersTextBesideAResultIsStillTheUsers() {
    loadChain(10);
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("MATCH ()-[r]->() WITH r LIMIT 1 SET r.band = '9'");
    assertRefused("CALL bands.update('P')", "holds '9'", "did not write");
  }

  /** With unique positions, the first eleven batches free them. */
  @Thorough
  @ParameterizedTest
  @CsvSource({"false, 2", "false, 5", "false, 11", "true, 6", "true, 16"})
  void anUpdateThatIsInterruptedAndRunAgainKeepsTheBands(boolean uniquePositions, int batches) {
    Chores.prepareUpdate(DB, 1_000);
    if (uniquePositions) {
      DB.run("CREATE CONSTRAINT FOR (p:Night) REQUIRE p.bandPosition IS UNIQUE");
    }
    String update =
        "CALL bands.discover('Night', 'NIGHT', {order: 'stored', refinementRounds: 30, batchSize:"
            + " 100})";
    try (AtCommit stop = AtCommit.failAfter(DB, batches)) {
      assertThatThrownBy(() -> DB.run(update)).hasMessageContaining("interrupted");
    }
    assertThat((long) DB.row(update).get("addedNodes")).isLessThanOrEqualTo(10);
    System.out.println("After " + batches + " batches, kept " + Chores.keptShare(DB));
    assertThat(Chores.keptShare(DB)).isGreaterThan(0.97);
    Stored.assertConsistent(DB, "Night");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anInterruptedUpdateOfCornersKeepsBothOrders(int batches) {
    loadDavis();
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 3)");
    DB.run("MATCH ()-[r]->() SET r.old = r.band WITH count(*) AS done CREATE (:Woman), (:Event)");
    try (AtCommit stop = AtCommit.failAfter(DB, batches)) {
      assertThatThrownBy(() -> DB.run("CALL bands.update('Woman', {batchSize: 10})"))
          .hasMessageContaining("interrupted");
    }
    assertThat(states()).isEqualTo("[incomplete, incomplete]");
    assertThat((long) DB.row("CALL bands.update('Event')").get("addedNodes"))
        .isLessThanOrEqualTo(2);
    assertThat(DB.number("MATCH ()-[r]->() WHERE r.old = r.band RETURN count(r)")).isEqualTo(89);
  }

  /** So a procedure does that opens transactions of its own, later in the query of a write. */
  @Test
  void aReaderThatTheWritersOwnThreadWaitsForAnswersFromTheOldResult() {
    loadChain(40);
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("MATCH (p {bandPosition: 12}) DETACH DELETE p");
    String range = "CALL bands.matrix('P', 'K', {from: 10, to: 19})";
    Map<String, Object> old = DB.row(range);
    try (Transaction writer = holding("CALL bands.discover('P', 'K', 3, {orderProperty: 'i'})")) {
      assertThat(background.start(() -> DB.row(range)))
          .succeedsWithin(Duration.ofSeconds(10))
          .isEqualTo(old);
    }
  }

  @Test
  @Slow
  void aWriteThatWaitsForItsOwnCallerGivesUp() {
    loadChain(40);
    try (Transaction writer = holding("CALL bands.discover('P', 'K', 3)")) {
      assertThatThrownBy(() -> DB.run("CALL bands.discover('P', 'K', 2)"))
          .hasMessageContainingAll("within 30 seconds", "a query of its own");
    }
  }

  @Test
  void aReadOnlyDatabaseIsRefusedBeforeAnyWork() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 2, {refinement: 'none'})");
    configure(GraphDatabaseSettings.read_only_database_default, true);
    try {
      for (String call :
          List.of(
              "discover('Person', 'KNOWS', 4, {refinementRounds: 20000})",
              "update('Person')",
              "clear('Person')")) {
        assertRefused("CALL bands." + call, "is read-only on this server");
      }
      assertThat(DB.row("CALL bands.update.stats('Person')")).containsEntry("bandCount", 2L);
    } finally {
      configure(GraphDatabaseSettings.read_only_database_default, false);
    }
  }

  @Test
  void aDiscoveryFromTheStoredResultNamesTheSettingsThatItChanges() {
    loadLesMiserables();
    Map<String, Object> first = DB.row(WEIGHTED);
    assertThat(DB.row("CALL bands.discover('Person', 'KNOWS', 4, $configuration)", first))
        .containsEntry("nodePropertiesWritten", 0L);
    assertThat(DB.row(WEIGHTED.replace("4, {", "{order: 'stored', ")))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("warnings", List.of());
    for (String form : List.of("discover.stats", "discover")) {
      assertThat(warnings(form + "('Person', 'KNOWS', {order: 'stored'})"))
          .contains(
              "model from 'degreeCorrected' to 'bernoulli'",
              "relationshipWeightProperty from 'weight' to none",
              "bands.update");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"'K'|false", "'*'|false", "'K'|true"})
  void bandsThatAnotherTypeKeepsComeWithAQueryThatRemovesThem(String types, boolean format1) {
    loadChain(30);
    DB.run("MATCH (a)-[:K]->(b) WHERE b.i = a.i + 1 CREATE (a)-[:L]->(b)");
    Stored original = Stored.snapshot(DB);
    DB.run("CALL bands.discover('P', " + types + ", 2)");
    if (format1) {
      DB.run("MATCH (p:P) SET p.bandRun = 'b1-1-0'");
    }
    List<?> warnings =
        (List<?>) DB.row("CALL bands.discover('P', 'L', {order: 'stored'})").get("warnings");
    String warning = warnings.get(warnings.size() - 1).toString();
    assertThat(warning).contains("relationships of ['K']");
    DB.run(warning.substring(warning.indexOf("MATCH")));
    assertThat(DB.number("MATCH ()-[r:L]->() WHERE r.band >= 0 RETURN count(r)")).isEqualTo(29);
    assertThat(warnings("clear('*', '*')")).isEqualTo("[]");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResultThatTakesASideOfAnotherSaysSoAndSoDoTheOthersReaders(boolean format1) {
    loadDavis();
    DB.run(
        "MATCH (w:Woman) CREATE (m:Man {name: 'Mr ' + w.name}) WITH * MATCH (w)-->(e) WHERE e.name"
            + " <> 'E8' CREATE (m)-[:HOSTED]->(e)");
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 3)");
    if (format1) {
      DB.run("MATCH (n) WHERE n.bandRun IS NOT NULL SET n.bandRun = 'c1-1-ffffff'");
    }
    assertThat(warnings("corners('Man', 'HOSTED', 'Event', 2)"))
        .contains("taken nodes from another result", ":Woman", "a writeProperty of its own");
    String nora = "MATCH (p {name: 'Nora Fayette'}) CALL bands.%s YIELD band RETURN band";
    assertRefused(
        nora.formatted("suggest(['Woman', 'Event'], 'ATTENDED', {sourceNodes: p})"),
        "has lost its other side");
    assertRefused(nora.formatted("rings(p, 'Event')"), "has lost its other side");
    assertRefused(nora.formatted("suggest(['Woman', 'Event'], 'ATTENDED')"), "has taken a part");
    assertThat(states()).isEqualTo("[whole, damaged]");
    if (!format1) {
      assertRefused("CALL bands.plot('Woman')", "has taken a part");
      assertRefused("CALL bands.clear('Woman')", "also hold another", "CALL bands.clear(");
    }
    assertThat(warnings("corners('Woman', 'ATTENDED', 'Event', 3, {writeProperty: 'women'})"))
        .isEqualTo("[]");
    assertThat(DB.run(nora.formatted("rings(p, {writeProperty: 'women'})"))).isNotEmpty();
  }

  @Test
  void anUpdateSaysThatItReplacesASecondResult() {
    loadChain(40);
    DB.run("CALL bands.discover('P', 'K', 3)");
    DB.run(
        "MATCH (p:P) WHERE p.i < 15 WITH collect(p) AS ps CALL bands.discover(ps, 'K', 2) YIELD"
            + " score RETURN score");
    String update = "CALL bands.update('P') YIELD warnings RETURN warnings";
    assertThat(DB.run(update).toString()).contains("replaced another result");
    assertThat(DB.run(update).toString()).doesNotContain("replaced another result");
  }
}
