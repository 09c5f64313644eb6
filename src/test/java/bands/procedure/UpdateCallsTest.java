package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bands.testing.AtCommit;
import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import bands.testing.Slow;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that follow a changing graph. */
class UpdateCallsTest extends OnNeo4j {
  private static final String NIGHTLY = "CALL bands.discover('Person', 'KNOWS', {order: 'stored'})";
  private static final String NEWCOMER =
      "CREATE (n:Person {name: 'New'}) WITH n MATCH (p) WHERE p.name IN ['Enjolras', 'Combeferre',"
          + " 'Joly', 'Bahorel', 'Feuilly', 'Courfeyrac', 'Bossuet', 'Grantaire', 'Prouvaire',"
          + " 'Gavroche'] CREATE (n)-[:KNOWS {weight: 2}]->(p)";

  private static void assertWritesNothing(String call) {
    assertThat(DB.row(call))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("relationshipPropertiesWritten", 0L)
        .containsEntry("addedNodes", 0L);
  }

  @Test
  void aNightlyJobStartsAfreshAndThenWritesOnlyWhatChanges() {
    loadLesMiserables();
    Map<String, Object> first = DB.row(NIGHTLY);
    assertThat(first.get("warnings").toString()).contains("No selected node has a stored result");
    assertThat(first.get("score")).isEqualTo(score("bands.discover.stats('Person', 'KNOWS')"));
    assertWritesNothing(NIGHTLY);
    DB.run(NEWCOMER);
    DB.run("MATCH (n {name: 'Napoleon'}) DETACH DELETE n");
    Map<String, Object> next = DB.row(NIGHTLY);
    assertThat(next)
        .containsEntry("addedNodes", 1L)
        .containsEntry("bandCount", first.get("bandCount"));
    assertThat((long) next.get("relationshipPropertiesWritten")).isBetween(10L, 35L);
    assertThat((double) next.get("score")).isCloseTo(Stored.score(DB, "Person"), within(1e-8));
    assertThat(
            DB.number(
                "MATCH (n {name: 'New'})-[r]->() WHERE r.band < size(n.bandEnd) - 1 RETURN"
                    + " count(r)"))
        .isGreaterThan(5);
    assertWritesNothing(NIGHTLY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: 'bernoulli'",
        "model: 'degreeCorrected'",
        "relationshipWeightProperty: 'weight'",
        "model: 'gaussian', relationshipWeightProperty: 'weight'",
        "writeRelationships: false"
      })
  void everyFormAgreesUnderEveryModel(String keys) {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4, {" + keys + "})");
    DB.run(NEWCOMER);
    DB.run("CREATE (:Person {name: 'Far'})-[:KNOWS {weight: 1}]->(:Person {name: 'Away'})");
    String arguments = "('Person', 'KNOWS', 3, {order: 'stored', " + keys + "})";
    Map<String, Object> stats =
        DB.row("CALL bands.discover.stats" + arguments + " YIELD score, bandCount, addedNodes");
    List<Map<String, Object>> nodes =
        DB.run("CALL bands.discover.stream" + arguments + " YIELD node, position");
    assertThat(DB.run("CALL bands.profile" + arguments)).hasSize(3);
    assertThat(DB.run("CALL bands.discover.relationships" + arguments)).hasSize(265);
    assertThat(DB.row("CALL bands.discover.estimate" + arguments)).containsEntry("nodeCount", 80L);
    assertThat(DB.row("CALL bands.discover" + arguments))
        .containsAllEntriesOf(stats)
        .containsEntry("addedNodes", 3L)
        .containsEntry("bandCount", 3L);
    assertThat(nodes)
        .isEqualTo(
            DB.run("MATCH (node) RETURN node, node.bandPosition AS position ORDER BY position"));
    assertWritesNothing("CALL bands.discover" + arguments);
  }

  @Test
  void keepingOneBandComesWithAWarning() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 1)");
    assertThat(DB.row(NIGHTLY).get("warnings").toString())
        .contains("The stored result has one band");
  }

  @Test
  void theLargestRunLeadsAndKeepsItsDirection() {
    loadChain(60);
    DB.run(
        "MATCH (p:P) SET p.back = -p.i WITH p.i < 50 AS part, collect(p) AS ps CALL"
            + " bands.discover(ps, 'K', 2, {orderProperty: CASE WHEN part THEN 'back' ELSE 'i'"
            + " END}) YIELD score RETURN score");
    assertThat(DB.row("CALL bands.discover('P', 'K', {order: 'stored'})"))
        .containsEntry("addedNodes", 10L);
    Stored.assertConsistent(DB, "P");
    assertThat(
            DB.number("MATCH (a:P {i: 5}), (b:P {i: 45}) RETURN a.bandPosition - b.bandPosition"))
        .isGreaterThan(30);
  }

  @Test
  void cornersFollowTooAndAResultOfTheOtherModeIsNoStart() {
    loadDavis();
    String corners = "CALL bands.corners('Woman', 'ATTENDED', 'Event', 3, {order: 'stored'})";
    DB.run("CALL bands.discover('*', '*', 3)");
    assertThat(DB.row(corners).get("warnings").toString()).contains("afresh");
    assertWritesNothing(corners);
    DB.run(
        "CREATE (w:Woman {name: 'Everywhere'}) WITH w MATCH (e:Event) CREATE (w)-[:ATTENDED]->(e)");
    assertThat(DB.row(corners)).containsEntry("addedNodes", 1L);
    assertThat(DB.number("MATCH (w {name: 'Everywhere'}) RETURN w.bandPosition")).isZero();
    assertRefused(
        "CALL bands.discover('*', '*', {order: 'stored', orderProperty: 'name'})",
        "Keep one of them");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void anInterruptedWriteIsRepaired(int commits) {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    try (AtCommit stop = AtCommit.failAfter(DB, commits)) {
      assertThatThrownBy(
              () ->
                  DB.run(
                      "CALL bands.discover('Person', 'KNOWS', 4, {batchSize: 20, randomSeed: 1})"))
          .hasMessageContaining("interrupted");
    }
    assertThat((double) DB.row(NIGHTLY).get("score"))
        .isCloseTo(Stored.score(DB, "Person"), within(1e-8));
    Stored.assertConsistent(DB, "Person");
    assertThat(DB.row("CALL bands.plot('Person', 'KNOWS')").get("svg").toString())
        .contains("77 nodes");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50})
  void withoutRelationshipsOnlyNodesAreWrittenAndOldBandsGo(int batchSize) {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run("MATCH ()-[r]->() WITH r LIMIT 1 SET r.band = 'Queen'");
    assertThat(
            DB.row(
                "CALL bands.discover('Person', 'KNOWS', 3, {writeRelationships: false, batchSize: "
                    + batchSize
                    + "})"))
        .containsEntry("relationshipPropertiesWritten", 253L);
    assertThat(DB.value("MATCH (a)-[r]->(b) RETURN [collect(r.band), count(bands.between(a, b))]"))
        .isEqualTo(List.of(List.of("Queen"), 254L));
    String estimate =
        "CALL bands.discover.estimate('Person', 'KNOWS', 3, {writeRelationships: %s}) YIELD"
            + " writeBytes RETURN writeBytes";
    assertThat(DB.number(estimate.formatted(false)))
        .isLessThan(DB.number(estimate.formatted(true)) / 1.5);
  }

  /**
   * A new relationship has no band, which shows the change even where the best bands stay the same.
   */
  @ParameterizedTest
  @ValueSource(strings = {"fb107", "ca-GrQc"})
  @Slow
  void oneNewRelationshipChangesFewBands(String name) {
    ReferenceData.sample(name).load(DB, "Person", "KNOWS");
    long edges = (long) DB.row("CALL bands.discover('Person', 'KNOWS', 4)").get("edgeCount");
    for (int i = 1; i <= 3; i++) {
      DB.run(
          "MATCH (a:Person) WITH a ORDER BY a.name WITH collect(a) AS ps WITH ps[$i * 97] AS a,"
              + " ps[$i * 211] AS b CREATE (a)-[:KNOWS]->(b)",
          Map.of("i", i));
      long changed = (long) DB.row(NIGHTLY).get("relationshipPropertiesWritten");
      System.out.println(
          name + ": one new relationship changed " + changed + " of " + edges + " bands");
      assertThat(changed).isBetween(1L, edges / 200);
    }
    assertWritesNothing(NIGHTLY);
  }
}
