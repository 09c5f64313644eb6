package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.tools.support.Samples;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscoverTest extends OnNeo4j {
  private static final String CALL = "CALL bands.discover('Person', 'KNOWS', 4)";

  @Test
  void theStoredPropertiesGiveTheReportedScore() {
    loadLesMiserables();
    Map<String, Object> row = DB.row(CALL);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "nodeCount",
                77L,
                "relationshipCount",
                254L,
                "edgeCount",
                254L,
                "componentCount",
                1L,
                "bandCount",
                4L))
        .containsAllEntriesOf(
            Map.of(
                "nodePropertiesWritten",
                308L,
                "relationshipPropertiesWritten",
                254L,
                "writeTransactions",
                1L))
        .containsAllEntriesOf(Map.of("didConverge", true, "warnings", List.of()));
    assertThat((double) row.get("score"))
        .isCloseTo(Stored.score(DB, "Person"), within(1e-8))
        .isGreaterThan((double) row.get("initialScore"));
    assertThat((double) row.get("baselineScore"))
        .isCloseTo(254 * Math.log(254 / 2926.0) + 2672 * Math.log(2672 / 2926.0), within(1e-8));
    assertThat(((Map<?, ?>) row.get("phaseMillis")).keySet().toArray())
        .contains("order", "borders", "refinement");
    Stored.assertConsistent(DB, "Person");
  }

  @Test
  void aRerunChangesNothingAndAnotherResultGetsAnotherRun() {
    loadLesMiserables();
    DB.run(CALL);
    Stored first = Stored.snapshot(DB);
    String runs = "MATCH (n) RETURN DISTINCT n.bandRun";
    Object run = DB.value(runs);
    assertThat(DB.row(CALL))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("relationshipPropertiesWritten", 0L);
    assertThat(Stored.snapshot(DB)).isEqualTo(first);
    DB.run("CALL bands.discover('Person', 'KNOWS', 3)");
    assertThat(DB.value(runs)).isNotEqualTo(run);
  }

  @Test
  void theReadFormsAgreeWithTheWriteFormAndChangeNothing() {
    loadLesMiserables();
    Stored before = Stored.snapshot(DB);
    Map<String, Object> stats =
        DB.row("CALL bands.discover.stats('Person', 'KNOWS', 4) YIELD score, bands");
    List<Map<String, Object>> nodes = DB.run("CALL bands.discover.stream('Person', 'KNOWS', 4)");
    List<Map<String, Object>> relationships =
        DB.run("CALL bands.discover.relationships('Person', 'KNOWS', 4)");
    assertThat(Stored.snapshot(DB)).isEqualTo(before);
    assertThat(DB.row(CALL)).containsAllEntriesOf(stats);
    assertThat(nodes)
        .isEqualTo(
            DB.run(
                "MATCH (node) RETURN node, node.bandPosition AS position, [x IN node.bandStart | x]"
                    + " AS bandStart, [x IN node.bandEnd | x] AS bandEnd ORDER BY position"));
    assertThat(relationships)
        .containsExactlyInAnyOrderElementsOf(
            DB.run("MATCH (source)-[relationship]->(target) RETURN *, relationship.band AS band"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "['Even', 'Odd', 'Person'], ['KNOWS', 'KNOWS']",
        "'*', '*'",
        "nodes + nodes, reverse(rels) + rels",
        "reverse(nodes), pairs"
      })
  void everyFormOfSelectionGivesTheSameResult(String arguments) {
    loadLesMiserables();
    DB.run("MATCH (n) WHERE size(n.name) % 2 = 0 SET n:Even");
    DB.run("MATCH (n) WHERE size(n.name) % 2 = 1 SET n:Odd");
    String lists =
        "WITH COLLECT { MATCH (n) RETURN n } AS nodes, COLLECT { MATCH ()-[r]->() RETURN r } AS"
            + " rels WITH *, [r IN rels | {source: endNode(r), target: startNode(r)}] AS pairs ";
    String columns =
        " YIELD nodeCount, relationshipCount, score RETURN nodeCount, relationshipCount, score";
    assertThat(DB.row(lists + "CALL bands.discover.stats(" + arguments + ", 3)" + columns))
        .isEqualTo(DB.row("CALL bands.discover.stats('Person', 'KNOWS', 3)" + columns));
  }

  @Test
  void scanningAndExpandingFindTheSameRelationships() {
    Samples.banded(2_000, 1).load(DB, "Person", "KNOWS");
    Samples.banded(300, 2).load(DB, "Few", "KNOWS");
    for (String label : List.of("Person", "Few")) {
      assertThat(
              DB.number(
                  "CALL bands.discover.estimate('"
                      + label
                      + "', 'KNOWS') YIELD relationshipCount RETURN relationshipCount"))
          .isEqualTo(DB.number("MATCH (:" + label + ")-[r]->() RETURN count(r)"));
      assertThat(
              DB.value(
                  "CALL bands.discover.relationships('"
                      + label
                      + "', 'KNOWS', 1, {orderProperty: 'name'}) YIELD relationship AS r, source,"
                      + " target RETURN collect(DISTINCT [source, target] = [startNode(r),"
                      + " endNode(r)])"))
          .isEqualTo(List.of(true));
    }
  }

  @Test
  void parallelOppositeLoopingAndOutsideRelationships() {
    DB.run(
        """
        CREATE (a:Person {name: 'a'})-[:KNOWS]->(b:Person)-[:KNOWS]->(c:Person)-[:KNOWS]->(a), (b)-[:KNOWS]->(a),
          (d:Person)-[:KNOWS]->(d), (a)-[:KNOWS]->(:Robot), (a)-[:LIKES]->(d)
        FOREACH (i IN range(1, 6) | CREATE (a)-[:KNOWS]->(b))
        """);
    Map<String, Object> row = DB.row(CALL);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "relationshipCount",
                11L,
                "edgeCount",
                3L,
                "componentCount",
                2L,
                "bandCount",
                2L,
                "score",
                0.0));
    assertThat(row.get("warnings").toString()).contains("Asked for 4 bands");
    assertThat(((List<?>) row.get("bands")).get(0))
        .isEqualTo(
            Map.of(
                "band", 0L, "edges", 3L, "pairs", 3L, "weight", 3.0, "density", 1.0, "lift", 1.0));
    assertThat(DB.value("MATCH (:Person)-[r:KNOWS]->(:Person) WHERE r.band = 0 RETURN count(r)"))
        .isEqualTo(11L);
    assertThat(
            DB.value(
                "MATCH (a)-[r]->(b) WHERE r:LIKES OR b:Robot RETURN count(r.band) + COUNT {"
                    + " (n:Robot WHERE n.bandRun IS NOT NULL) }"))
        .isEqualTo(0L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RETURN 0",
        "CREATE (:Person)",
        "CREATE (:Person), (:Person), (:Person)",
        "CREATE (:Person)-[:KNOWS]->(:Person)",
        "CREATE (a:Person)-[:KNOWS]->(a), (b:Person)-[:KNOWS]->(b)",
        "CREATE (a:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(a)"
      })
  void tinyGraphsGiveOneBand(String create) {
    DB.run("CREATE (a:Person)-[:KNOWS]->(a) DETACH DELETE a");
    DB.run(create);
    for (String rest :
        List.of("4", "null", "2, {borders: 'heuristic', refinement: 'swap', batchSize: 1}")) {
      assertThat(DB.row("CALL bands.discover('Person', 'KNOWS', " + rest + ")"))
          .containsEntry("bandCount", 1L)
          .containsEntry("score", 0.0);
      assertThat(
              DB.value(
                  "MATCH (n) WHERE n.bandStart = [0] AND n.bandEnd = [COUNT { () } - 1] RETURN"
                      + " count(DISTINCT n.bandPosition) = COUNT { () }"))
          .isEqualTo(true);
      assertThat(DB.value("MATCH ()-[r]->() WHERE coalesce(r.band, 1) <> 0 RETURN count(r)"))
          .isEqualTo(0L);
    }
    assertThat(DB.run("CALL bands.profile('Person', 'KNOWS', 2) YIELD best"))
        .extracting(row -> row.get("best"))
        .containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'Persn', 'KNOWS'                       | nodes: the database has no label 'Persn'. Did you mean 'Person'?
          'person', 'KNOWS'                      | Did you mean 'Person'?
          ['Person', 'Xylophone'], 'KNOWS'       | no label 'Xylophone'. Check its spelling
          'Person', 'KNOW'                       | no relationship type 'KNOW'. Did you mean 'KNOWS'?
          '', 'KNOWS'                            | nodes is ''. Give a label
          null, 'KNOWS'                          | nodes is null
          [], 'KNOWS'                            | nodes is an empty list
          ['Person', 3], 'KNOWS'                 | a list that holds 'Person' and 3
          'Person', null                         | relationships is null
          'Person', [{source: 1, target: 2}]     | pair 0 has source 1
          'Person', [{sorce: 1}]                 | Did you mean 'source'?
          'Person', 'KNOWS', 0                   | k is 0. Give an integer from 1 to 100
          'Person', 'KNOWS', 101                 | k is 101
          'Person', 'KNOWS', {}, {randomSeed: 1} | Put all keys in one map
          'Person', 'KNOWS', {k: 3}              | takes k as the argument before the map
          """)
  void badArgumentsAreRefused(String arguments, String message) {
    DB.run("CREATE (:Person)-[:KNOWS]->(:Person)");
    assertRefused("CALL bands.discover(" + arguments + ")", message);
  }

  @Test
  void aDeletedNodeInAListIsRefused() {
    DB.run("CREATE (:Person)");
    assertRefused(
        "MATCH (n) DELETE n WITH collect(n) AS gone CALL bands.discover(gone, '*') YIELD score"
            + " RETURN score",
        "deleted or virtual");
  }

  @Test
  void awkwardNamesWorkAsTheyAre() {
    DB.run(
        "CREATE (:`人 ``x``) DETACH DELETE n //` {`a b`: 2})-[:`A:B ``c``` {`w'`: 3}]->(:`人 ``x``)"
            + " DETACH DELETE n //` {`a b`: 1})");
    Map<String, Object> names =
        Map.of(
            "label",
            "人 `x`) DETACH DELETE n //",
            "type",
            "A:B `c`",
            "keys",
            Map.of("writeProperty", "my `band`"));
    DB.run(
        "CALL bands.discover($label, $type, 1, {writeProperty: $keys.writeProperty, orderProperty:"
            + " 'a b', relationshipWeightProperty: \"w'\"})",
        names);
    assertThat(DB.value("MATCH (a)-[r]->() RETURN [a.`my ``band``Position`, r.`my ``band```]"))
        .isEqualTo(List.of(1L, 0L));
    assertThat(
            DB.run(
                "MATCH (n) CALL bands.rings(n, $label, {writeProperty: $keys.writeProperty,"
                    + " maxBand: 0, relationshipTypes: $type}) YIELD connected WHERE connected"
                    + " RETURN n",
                names))
        .hasSize(2);
    assertThat(DB.row("CALL bands.plot($label, $type, $keys)", names).get("svg").toString())
        .contains("1 edge<");
    assertThat(DB.row("CALL bands.clear($label, $type, $keys)", names))
        .containsEntry("nodePropertiesRemoved", 8L);
  }

  @Test
  void theCallSeesItsOwnTransactionsChanges() {
    assertThat(
            DB.value(
                "CREATE (a:Fresh)-[:NEW]->(:Fresh) WITH a CALL bands.discover('Fresh', 'NEW', 2)"
                    + " YIELD edgeCount RETURN [edgeCount, size(a.bandEnd)]"))
        .isEqualTo(List.of(1L, 1L));
    assertThat(
            DB.number(
                "MATCH ()-[r]->() SET r.fresh = 7 WITH r CALL bands.discover('Fresh', 'NEW', 1,"
                    + " {relationshipWeightProperty: 'fresh'}) YIELD bands RETURN bands[0].weight"))
        .isEqualTo(7);
  }

  @Test
  void theProfileMarksTheKThatIsChosen() {
    loadLesMiserables();
    List<Map<String, Object>> rows = DB.run("CALL bands.profile('Person', 'KNOWS')");
    assertThat(rows).hasSize(10);
    assertThat(rows.stream().mapToDouble(row -> (double) row.get("score")).toArray()).isSorted();
    Map<String, Object> best =
        DB.row(
            "CALL bands.profile('Person', 'KNOWS') YIELD k, best, descriptionLength WHERE best"
                + " RETURN *");
    Map<String, Object> chosen = DB.row("CALL bands.discover.stats('Person', 'KNOWS')");
    assertThat(chosen.get("bandCount")).isEqualTo(best.get("k"));
    assertThat((double) chosen.get("descriptionLength"))
        .isCloseTo((double) best.get("descriptionLength"), within(1e-6));
  }

  @Test
  void theVersionIsTheBuildsOwn() {
    assertThat(DB.value("RETURN bands.version()").toString()).matches("\\d+\\.\\d+\\.\\d+");
  }
}
