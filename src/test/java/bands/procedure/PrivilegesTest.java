package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Advice;
import bands.testing.OnNeo4j;
import bands.testing.Role;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual's table of privileges: what it lists is enough, and each entry is needed. */
class PrivilegesTest extends OnNeo4j {
  private static final String[] RESULT = namesOf("band");
  private static final String DISCOVER =
      "CALL bands.discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight', batchSize:"
          + " %d})";

  private static String[] namesOf(String writeProperty) {
    return Stream.of("", "Position", "Start", "End", "Run", "Side")
        .map(suffix -> writeProperty + suffix)
        .toArray(String[]::new);
  }

  private static Role writer() {
    return new Role(DB).reading("weight").reading(RESULT).setting(RESULT);
  }

  @BeforeEach
  void load() {
    loadLesMiserables();
    DB.run(
        "UNWIND $names AS name CALL db.createProperty(name)  RETURN name",
        Map.of("names", List.of(RESULT)));
  }

  @Test
  void aCallWithoutAResultNeedsOnlyTheSelectionAndItsWeights() {
    String stats =
        "CALL bands.discover.stats('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight'})"
            + " YIELD score";
    Role role = new Role(DB).reading("weight");
    assertThat(role.run(stats)).isEqualTo(DB.run(stats));
    assertThat(
            role.run(
                "MATCH (p) WITH p LIMIT 1 CALL bands.around(p, '*', '*') YIELD rank RETURN rank"))
        .isNotEmpty();
    assertThat(Advice.errorOf(new Role(DB), stats)).contains("'weight'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CALL bands.hierarchy('Person') YIELD communityIds",
        "CALL bands.suggest('Person') YIELD score",
        "CALL bands.plot('Person') YIELD svg",
        "MATCH (p) CALL bands.rings(p) YIELD band RETURN band"
      })
  void aReaderAlsoNeedsTheResultsProperties(String query) {
    DB.run(DISCOVER.formatted(0));
    Role role = new Role(DB).reading("weight");
    assertThat(Advice.errorOf(role, query)).contains("no stored result");
    assertThat(role.reading(RESULT).run(query)).isEqualTo(DB.run(query));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50})
  void aWriterNeedsToSetThemAndTriesNothingElse(int batchSize) {
    Stored empty = Stored.snapshot(DB);
    assertThat(
            Advice.errorOf(
                new Role(DB).reading("weight").reading(RESULT), DISCOVER.formatted(batchSize)))
        .contains("not allowed");
    assertThat(Stored.snapshot(DB)).isEqualTo(empty);

    Role role = writer();
    role.run(DISCOVER.formatted(batchSize));
    DB.run("MATCH (p {name: 'Marius'}) CREATE (p)-[:KNOWS {weight: 1}]->(:Person {name: 'New'})");
    assertThat(role.row("CALL bands.update('Person', {batchSize: " + batchSize + "})"))
        .containsEntry("addedNodes", 1L);
    Stored.assertConsistent(DB, "Person");
    DB.run("MATCH (p {name: 'New'}) DETACH DELETE p");
    role.run("CALL bands.clear('Person', {batchSize: " + batchSize + "})");
    assertThat(Stored.snapshot(DB)).isEqualTo(empty);
    assertThat(role.forbiddenTries()).isEmpty();
  }

  @Test
  void theFirstWriteOfANameNeedsToCreateIt() {
    String[] names = namesOf("neverUsed");
    String call = "CALL bands.discover('Person', 'KNOWS', 2, {writeProperty: 'neverUsed'})";
    Role role = new Role(DB).reading(names).setting(names);
    assertThat(Advice.errorOf(role, call)).contains("not allowed");
    assertThat(role.creatingNames().row(call)).containsEntry("nodePropertiesWritten", 4 * 77L);
  }

  @Test
  void theWriteEstimateCountsOnlyThePropertiesThatTheUserMayRead() {
    DB.run("MATCH (p) SET p.embedding = [i IN range(1, 500) | 0.5]");
    String estimate = "CALL bands.discover.estimate('Person', 'KNOWS', 3) YIELD writeBytes";
    assertThat(writer().number(estimate)).isLessThan(DB.number(estimate));
    assertThat(writer().reading("name", "embedding").number(estimate))
        .isEqualTo(DB.number(estimate));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update('Person')",
        "discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight'})"
      })
  void aWriterWhoMissesSomeNodesIsToldAndAnUpdateByAnotherMendsTheResult(String call) {
    DB.run(DISCOVER.formatted(0));
    DB.run("MATCH (p) WHERE p.name IN ['Marius', 'Javert', 'Myriel'] SET p:Secret");
    assertThat(writer().notSeeing("Secret").row("CALL bands." + call).get("warnings").toString())
        .contains("3 of the stored result's nodes are missing", "hidden from this user");
    DB.run(Advice.callIn(Advice.errorOf(DB, "CALL bands.hierarchy('Person')")));
    assertThat(DB.row("CALL bands.list()"))
        .containsEntry("state", "whole")
        .containsEntry("nodeCount", 77L);
  }
}
