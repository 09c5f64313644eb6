package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.tools.support.Samples;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AffinityCallsTest extends OnNeo4j {
  private static final String COLUMNS =
      " YIELD node, candidate, rank, score, band, commonNeighbors, via RETURN * ORDER BY node.name,"
          + " rank";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          discover('Person', 'KNOWS', 4) | 'Person' | KNOWS | "" | BOTH
          discover('Person', 'KNOWS', 3, {model: 'degreeCorrected'}) | '*' | KNOWS | relationshipWeightProperty: 'weight', | BOTH
          discover('Person', 'KNOWS', 1) | 'Person' | KNOWS | aggregation: 'count', | OUTGOING
          discover('Person', 'KNOWS', 3) | 'Person' | KNOWS | relationshipWeightProperty: 'weight', | INCOMING
          discover('*', 'ATTENDED', 3) | '*' | ATTENDED | "" | BOTH
          corners('Woman', 'ATTENDED', 'Event', 3) | ['Woman', 'Event'] | ATTENDED | "" | BOTH
          corners('Woman', 'ATTENDED', 'Event', 3) | ['Woman', 'Event'] | ATTENDED | "" | OUTGOING
          """)
  void allThreeCallsGiveOneScore(
      String discovery, String nodes, String type, String weightKeys, String direction) {
    String weights = weightKeys + "direction: '" + direction + "', ";
    String arc = Map.of("BOTH", "--", "OUTGOING", "-->", "INCOMING", "<--").get(direction);
    loadAndChange(discovery, type);
    String arguments = "(" + nodes + ", '" + type + "', {" + weights + "topK: 5";
    String affinity = "bands.affinity(%s, {" + weights + "relationshipTypes: '" + type + "'})";
    List<Map<String, Object>> all = DB.run("CALL bands.suggest" + arguments + "})" + COLUMNS);
    assertThat(all)
        .hasSizeGreaterThan(100)
        .isEqualTo(
            DB.run(
                "MATCH (n) WITH collect(n) AS ns CALL bands.suggest"
                    + arguments
                    + ", sourceNodes: ns + ns})"
                    + COLUMNS.replace(
                        "RETURN *",
                        "RETURN node, candidate, rank, score, band, commonNeighbors, via")));
    assertThat(
            DB.number(
                "CALL bands.suggest"
                    + arguments
                    + "}) YIELD node AS a, candidate AS b, score, band, commonNeighbors, via WHERE"
                    + " a <> b AND NOT (a)"
                    + arc
                    + "(b) AND all(z IN via WHERE (a)--(z)) AND band = bands.between(a, b) AND"
                    + " score = "
                    + affinity.formatted("a, b")
                    + " AND score = "
                    + affinity
                        .formatted("b, a")
                        .replace(
                            direction,
                            Map.of("OUTGOING", "INCOMING", "INCOMING", "OUTGOING")
                                .getOrDefault(direction, direction))
                    + " AND commonNeighbors = COUNT { MATCH (a)--(z)--(b) WHERE NOT z IN [a, b] AND"
                    + " z.bandRun IS NOT NULL RETURN DISTINCT z } RETURN count(*)"))
        .isEqualTo(all.size());
    assertThat(
            DB.value(
                "CALL bands.surprises"
                    + arguments
                    + "0}) YIELD relationship AS r, source, target, score, band WHERE"
                    + " [startNode(r), endNode(r)] = "
                    + (direction.equals("INCOMING") ? "[target, source]" : "[source, target]")
                    + " AND band = r.band RETURN collect(score)"))
        .isEqualTo(
            DB.value(
                "MATCH (a)"
                    + arc
                    + "(b) WHERE a.name "
                    + (direction.equals("BOTH") ? "<" : "<>")
                    + " b.name WITH DISTINCT a, b WITH "
                    + affinity.formatted("a, b")
                    + " AS score ORDER BY score LIMIT 50 RETURN collect(score)"));
  }

  @Test
  void aPairsOwnRelationshipsDoNotChangeItsScore() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    String pair = "MATCH (a {name: 'Marius'}), (b {name: 'Fantine'}) ";
    String score = pair + "RETURN bands.affinity(a, b, {relationshipWeightProperty: 'weight'})";
    double before = DB.number(score);
    DB.run(pair + "CREATE (a)-[:KNOWS {weight: 40}]->(b)");
    assertThat(DB.number(score)).isPositive().isEqualTo(before);
  }

  @Test
  void givenPairsAndListsOfRelationshipsWorkAsTypesDo() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    String query =
        "MATCH (p {name: 'Marius'}) WITH p, COLLECT { MATCH ()-[r]->() RETURN r } AS list WITH *,"
            + " [r IN list | {source: startNode(r), target: endNode(r)}] AS pairs CALL"
            + " bands.suggest('Person', %1$s, {sourceNodes: %2$s}) YIELD node, candidate, score"
            + " WHERE node = p RETURN candidate.name, score, bands.affinity(p, candidate,"
            + " {relationships: %1$s}) AS again";
    for (String arguments : List.of("pairs;p", "pairs;null", "list + list;p")) {
      assertThat(DB.run(query.formatted((Object[]) arguments.split(";"))))
          .hasSize(10)
          .isEqualTo(DB.run(query.formatted("'KNOWS'", "p")));
    }
    assertThat(
            DB.value(
                "MATCH (a)-->(b) WITH collect({source: a, target: b}) AS pairs CALL"
                    + " bands.surprises('Person', pairs) YIELD relationship, score RETURN"
                    + " [count(relationship), count(score)]"))
        .isEqualTo(List.of(0L, 100L));
  }

  @Test
  void anotherRunGivesNoCandidateAndNoScore() {
    loadLesMiserables();
    DB.run(
        "MATCH (n) WITH n.name < 'G' AS part, collect(n) AS nodes CALL bands.discover(nodes,"
            + " 'KNOWS', 2) YIELD score RETURN score");
    assertThat(
            DB.value(
                "MATCH (p) CALL bands.suggest('Person', 'KNOWS', {sourceNodes: p}) YIELD candidate"
                    + " RETURN collect(DISTINCT candidate.bandRun = p.bandRun)"))
        .isEqualTo(List.of(true));
    assertThat(
            DB.value(
                "MATCH (a), (b) WHERE a.name STARTS WITH 'F' RETURN collect(DISTINCT"
                    + " (bands.affinity(a, b) IS NULL) = (bands.between(a, b) IS NULL)) +"
                    + " [bands.affinity(null, null) IS NULL]"))
        .isEqualTo(List.of(true, true));
    assertRefused("CALL bands.suggest('Person', 'KNOWS')", "different runs");
    assertRefused("CALL bands.surprises('Person', 'KNOWS')", "different runs");
    assertRefused(
        "CALL bands.suggest('Person', 'KNOWS', {sourceNodes: COLLECT { MATCH (n) RETURN n }})",
        "different runs");
  }

  @Test
  void whatMakesNoSenseIsRefused() {
    loadChain(10);
    String fromOne = "MATCH (p:P {i: 0}) CALL bands.suggest(%s) YIELD score RETURN score";
    assertRefused(fromOne.formatted("'P', 'K', {sourceNodes: p}"), "no stored result");
    assertRefused("CALL bands.surprises('P', 'K')", "no stored result");
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("MATCH ()-[r]->() SET r.w = -1 CREATE (:Q)");
    assertRefused(fromOne.formatted("'Q', 'K', {sourceNodes: p}"), "not among nodes");
    assertRefused(fromOne.formatted("'P', 'K', {sourceNodes: 'P'}"), "a node or a list of nodes");
    assertRefused(fromOne.formatted("'P', 'K', {topK: 0}"), "topK is 0");
    assertRefused(
        fromOne.formatted("'P', 'K', {sourceNodes: p, relationshipWeightProperty: 'w'}"),
        "weights from 0 up");
    assertRefused(
        fromOne.formatted("'P', 'K', {relationshipWeightProperty: 'w'}"), "weights from 0 up");
    assertThat(DB.run(fromOne.formatted("'P', 'K', {sourceNodes: []}"))).isEmpty();
    DB.run("MATCH (a:P {i: 0}), (b:P {i: 1}) CREATE (a)-[:K]->(copy:P) SET copy = properties(b)");
    assertRefused(fromOne.formatted("'P', 'K', {sourceNodes: p}"), "the same position");
    assertRefused(fromOne.formatted("'P', 'K'"), "the same position");
  }

  @Test
  void aFewSourcesTakeMemoryForTheirNeighbourhoodsAlone() {
    loadChain(8_000);
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i', writeRelationships: false})");
    limitMemory(2 << 20);
    assertThat(
            DB.run(
                "MATCH (p:P {i: 50}) CALL bands.suggest('P', 'K', {sourceNodes: p}) YIELD candidate"
                    + " RETURN bands.affinity(p, candidate)"))
        .hasSize(10);
    for (String call : List.of("suggest", "surprises", "communities")) {
      assertThatThrownBy(() -> DB.run("CALL bands." + call + "('P', 'K')"))
          .hasMessageContainingAll("This call needs", "db.memory.transaction.max");
    }
  }

  @Test
  void whoBoughtOnlyTheBestsellerGetsWhatItsOtherBuyersBought() {
    DB.run(
        "CREATE (hit:Item), (other:Item) WITH * UNWIND range(0, 1099) AS i CREATE"
            + " (u:User)-[:B]->(hit) WITH * WHERE i < 30 CREATE (u)-[:B]->(other)");
    DB.run("CALL bands.corners('User', 'B', 'Item', 2)");
    assertThat(DB.number("CALL bands.suggest('*', 'B') YIELD node WHERE node:User RETURN count(*)"))
        .isEqualTo(1_070);
  }

  @Test
  void oneSideOfTwoIsRefusedWithSourcesToo() {
    loadDavis();
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 3)");
    assertRefused(
        "MATCH (w {name: 'Nora Fayette'}) CALL bands.suggest('Woman', 'ATTENDED', {sourceNodes: w})"
            + " YIELD score RETURN score",
        "Select both sides");
  }

  @Test
  void aSourceWithoutAResultGetsNoRowsWhereOthersHaveOne() {
    loadChain(20);
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("MATCH (p {i: 0}) CREATE (p)-[:K]->(:P)");
    assertThat(
            DB.number(
                "MATCH (p:P) CALL bands.suggest('P', 'K', {sourceNodes: p}) YIELD node RETURN"
                    + " count(DISTINCT node)"))
        .isEqualTo(20);
  }

  @Test
  void terminationStopsTheSuggestions() {
    Samples.banded(2_000, 1).load(DB, "Person", "KNOWS");
    DB.run(
        "CALL bands.discover('Person', 'KNOWS', 2, {refinement: 'none', writeRelationships:"
            + " false})");
    Future<?> running =
        background.start(
            () ->
                DB.run(
                    "CALL bands.suggest('Person', 'KNOWS', {topK: 2000}) YIELD score RETURN"
                        + " count(*)"));
    DB.run(
        "TERMINATE TRANSACTION $id",
        Map.of("id", Stored.awaitStatus(DB, "bands.suggest: suggesting", running)));
    assertThatThrownBy(running::get).hasMessageContaining("terminated");
  }

  private static void loadAndChange(String discovery, String type) {
    if (type.equals("KNOWS")) {
      loadLesMiserables();
    } else {
      loadDavis();
    }
    DB.run(
        "MATCH (a)-[r]->(b) WHERE size(a.name) % 3 = 0 CREATE (b)-[:"
            + type
            + " {weight: 0.5}]->(a), (a)-[:"
            + type
            + "]->(a)");
    DB.run("CALL bands." + discovery);
    // The graph moves on: a node goes, and one comes that has no result.
    DB.run("MATCH (n) WHERE n.name IN ['Javert', 'E5'] DETACH DELETE n");
    DB.run(
        "MATCH (n) WHERE n.name IN ['Marius', 'E8'] CREATE (n)-[:"
            + type
            + " {weight: 1}]->(:Person:Woman {name: 'New'})");
  }
}
