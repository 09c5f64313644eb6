package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Advice;
import bands.testing.OnNeo4j;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A label or a type of a stored result is renamed, or its relationships are gone for a while. */
class RenamingTest extends OnNeo4j {
  private static final String RELABEL = "MATCH (p:Person) REMOVE p:Person SET p:Human";
  private static final String RETYPE =
      "MATCH (a)-[old:%s]->(b) CREATE (a)-[new:MEETS]->(b) SET new = %s DELETE old";

  private static String positions() {
    return DB.run("MATCH (p) RETURN p.name, p.bandPosition ORDER BY p.name").toString();
  }

  private static void assertAdviceMends(String query, String lostName) {
    String before = positions();
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("damaged");
    assertRefused(query, lostName);
    DB.run(Advice.callIn(Advice.errorOf(DB, query)));
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
    assertThat(positions()).isEqualTo(before);
    assertThat(DB.run(query)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CALL bands.update('Human')",
        "CALL bands.update.stats('*')",
        "CALL bands.hierarchy('Human')",
        "CALL bands.matrix('Human', {to: 9})",
        "MATCH (p {name: 'Marius'}) CALL bands.matrix('Human', {run: p.bandRun}) YIELD cells RETURN"
            + " cells",
        "MATCH (p {name: 'Marius'}) CALL bands.rings(p) YIELD band RETURN band",
        "MATCH (p {name: 'Marius'}) CALL bands.around(p) YIELD ring RETURN ring",
        "MATCH (p {name: 'Marius'}) CALL bands.suggest('Human', {sourceNodes: p}) YIELD rank RETURN"
            + " rank"
      })
  void everyShortFormNamesTheLostNameAndACallThatKeepsTheOrder(String query) {
    loadLesMiserables();
    DB.run("MATCH (p) SET p:Entity CREATE (:Entity)");
    DB.run("CALL bands.discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight'})");
    DB.run(RELABEL);
    assertThat(DB.row("CALL bands.list('Human')"))
        .containsEntry("nodes", List.of("Person"))
        .containsEntry("nodeCount", 77L);
    assertAdviceMends(query, "the label 'Person'");
    DB.run(RETYPE.formatted("KNOWS", "properties(old)"));
    assertAdviceMends(query, "the relationship type 'KNOWS'");
    assertThat(DB.row("CALL bands.list('Human')"))
        .containsEntry("nodes", List.of("Human"))
        .containsEntry("relationships", List.of("MEETS"));
  }

  @Test
  void aTypeThatIsRenamedWithoutItsBandsIsNoticedToo() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS')");
    DB.run(RETYPE.formatted("KNOWS", "{}"));
    assertAdviceMends("CALL bands.update('Person')", "'KNOWS'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"discover(['Woman', 'Event'], %s", "corners('Woman', %s, 'Event'"})
  void oneOfTwoLabelsOrTypesIsFollowedAndClearRemovesAll(String call) {
    loadDavis();
    DB.run("MATCH (w)-[old]->(e {name: 'E8'}) CREATE (w)-[:HOSTED]->(e) DELETE old");
    DB.run("CALL bands." + call.formatted("['ATTENDED', 'HOSTED']") + ", 3)");
    DB.run("MATCH (e:Event) REMOVE e:Event SET e:Party");
    assertAdviceMends("CALL bands.update('Woman')", "'Event'");
    DB.run(RETYPE.formatted("HOSTED", "properties(old)"));
    assertAdviceMends("CALL bands.suggest('Party')", "'HOSTED'");

    DB.run("MATCH (n:Woman) REMOVE n:Woman SET n:Guest");
    DB.run("MATCH (n:Party) REMOVE n:Party SET n:Feast");
    DB.run("MATCH (a)-[old:ATTENDED]->(b) CREATE (a)-[:CAME {band: old.band}]->(b) DELETE old");
    DB.run("CALL bands.clear('Guest')");
    assertThat(DB.number("MATCH (n)-[r]-() RETURN count(n.bandRun) + count(r.band)")).isZero();
  }

  @Test
  void aLabelOrTypeThatHasMerelyRunOutIsNoFault() {
    loadLesMiserables();
    DB.run(
        "MATCH (a {name: 'Marius'}), (b {name: 'Myriel'}) CREATE (a)-[:FEEDS]->(:Pet),"
            + " (a)-[:OWES]->(b)");
    DB.run("CALL bands.discover(['Person', 'Pet'], ['KNOWS', 'FEEDS'], 3)");
    DB.run("MATCH (pet:Pet) DETACH DELETE pet");

    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
    assertThat(DB.row("CALL bands.update('Person')").get("warnings").toString())
        .contains("1 of the stored result's nodes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"discover('Person', 'OWNS')", "discover('Person', 'OWNS', 4, {batchSize: 9})"})
  void aTypeThatJoinsNoneOfTheNodesDoesNotReplaceAGoodResult(String call) {
    loadLesMiserables();
    DB.run("MATCH (p {name: 'Marius'}) CREATE (p)-[:OWNS]->(:Hat)");
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    assertRefused("CALL bands." + call, "No selected relationship of ['OWNS']", "on purpose");
    DB.run(Advice.callIn(Advice.errorOf(DB, "CALL bands." + call)));
    assertThat(DB.row("CALL bands." + call)).containsEntry("bandCount", 1L);
  }

  @Test
  void anUpdateDuringAReloadIsRefusedAndTheResultOutlastsIt() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS')");
    String before = positions();
    DB.run(
        "MATCH (a)-[r]->(b) WITH a, collect(b.name) AS names, collect(r) AS all SET a.knows = names"
            + " FOREACH (r IN all | DELETE r)");
    assertRefused("CALL bands.update('Person')", "being reloaded");
    DB.run("MATCH (a), (b) WHERE b.name IN a.knows CREATE (a)-[:KNOWS]->(b)");
    assertThat(DB.row("CALL bands.update('Person')")).containsEntry("nodePropertiesWritten", 0L);
    assertThat(positions()).isEqualTo(before);
  }

  @Test
  void anAutomaticNumberOfBandsRisesFromOneWhenTheGraphHasMore() {
    loadChain(200);
    DB.run("MATCH (a)-[r:K]->(b) WHERE a.i = 0 AND b.i = 1 CREATE (a)-[:LATE]->(b)");
    assertThat(DB.row("CALL bands.discover('P', 'LATE')")).containsEntry("bandCount", 1L);
    assertThat(DB.row("CALL bands.update('P')")).containsEntry("nodePropertiesWritten", 0L);
    DB.run("MATCH (a)-[r:K]->(b) WHERE a.i > 0 CREATE (a)-[:LATE]->(b)");
    assertThat((long) DB.row("CALL bands.update('P')").get("bandCount")).isGreaterThan(1);
    assertThat(DB.row("CALL bands.update('P')")).containsEntry("nodePropertiesWritten", 0L);
  }
}
