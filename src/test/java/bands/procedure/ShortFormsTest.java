package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;

/** The calls that work from a result's own settings. */
class ShortFormsTest extends OnNeo4j {
  private static final String WEIGHTS = "relationshipWeightProperty: 'weight', defaultWeight: 2";
  private static final List<String> READERS =
      List.of(
          "communities",
          "hierarchy",
          "hierarchy.summary",
          "suggest",
          "surprises",
          "plot",
          "matrix");
  private static final String RINGS =
      "MATCH (p) WHERE p.bandRun IS NOT NULL CALL bands.rings(p%s) YIELD member, band, connected"
          + " RETURN p.name, member.name, band, connected ORDER BY p.name, member.name";

  /** Two labels, two directed types with weights, and a label and a type that are left out. */
  private static void loadMixed() {
    loadDavis();
    DB.run(
        "MATCH (w)-[r]->(e) WHERE size(w.name) % 4 > 0 SET r.weight = size(w.name + e.name) % 5 +"
            + " 1");
    DB.run(
        "MATCH (w:Woman)-->(e {name: 'E8'}) CREATE (e)-[:THANKED {weight: 3}]->(w),"
            + " (w)-[:OWNS]->(:Hat)");
    DB.run("MATCH (w:Woman), (e {name: 'E1'}) WHERE w.name < 'F' CREATE (w)-[:MISSED]->(e)");
  }

  private static Map<String, Object> listed(String nodes) {
    return DB.row("CALL bands.list(" + nodes + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          false | bernoulli       | ""
          false | poisson         | aggregation: 'count'
          false | poisson         | WEIGHTS
          false | gaussian        | ""
          false | gaussian        | WEIGHTS, aggregation: 'max'
          false | degreeCorrected | ""
          false | degreeCorrected | WEIGHTS
          true  | bernoulli       | ""
          true  | poisson         | WEIGHTS
          true  | gaussian        | WEIGHTS
          """)
  void eachShortFormGivesTheRowsOfItsLongForm(boolean corners, String model, String weightKeys) {
    loadMixed();
    Stored original = Stored.snapshot(DB);
    String weights = weightKeys.replace("WEIGHTS", WEIGHTS) + (weightKeys.isEmpty() ? "" : ", ");
    String types = "['ATTENDED', 'THANKED']";
    DB.run(
        "CALL bands."
            + (corners
                ? "corners('Woman', " + types + ", 'Event'"
                : "discover(['Woman', 'Event'], " + types)
            + ", 3, {"
            + weights
            + "model: '"
            + model
            + "', refinementRounds: 20})");
    String both = "(['Event', 'Woman'], " + types + ", {" + weights;
    for (String reader : READERS.subList(corners ? 1 : 0, READERS.size())) {
      assertThat(DB.run("CALL bands." + reader + "('Woman')"))
          .as(reader)
          .isNotEmpty()
          .isEqualTo(DB.run("CALL bands." + reader + both + "writeProperty: 'band'})"))
          .isEqualTo(
              DB.run(
                  "CALL bands."
                      + reader
                      + "($nodes + coalesce($columnNodes, []), $relationships, $configuration)",
                  listed("")));
    }
    assertThat(DB.run("CALL bands.matrix('Event', {from: 2, to: 9})"))
        .isEqualTo(DB.run("CALL bands.matrix" + both + "from: 2, to: 9})"));
    String some =
        "MATCH (p) WHERE p.name < 'F' CALL bands.suggest%ssourceNodes: p}) YIELD candidate, score"
            + " RETURN *";
    assertThat(DB.run(some.formatted("('Woman', {")))
        .isNotEmpty()
        .isEqualTo(DB.run(some.formatted(both)));
    assertThat(DB.run(RINGS.formatted("")))
        .isNotEmpty()
        .isEqualTo(
            DB.run(RINGS.formatted(", ['Event', 'Woman'], {relationshipTypes: " + types + "}")));
    Stored stored = Stored.snapshot(DB);
    assertThat(DB.row("CALL bands.update('Event')"))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("relationshipPropertiesWritten", 0L);
    assertThat(Stored.snapshot(DB)).isEqualTo(stored);
    assertThat(DB.row("CALL bands.clear('Woman')")).containsEntry("warnings", List.of());
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void threeGroupsThatOnlyTheWeightsShowComeBackAndAGivenKeyWins() {
    DB.run(
        "UNWIND range(0, 29) AS i CREATE (p:P {i: i}) WITH collect(p) AS ps UNWIND ps AS a UNWIND"
            + " ps AS b WITH * WHERE a.i < b.i CREATE (a)-[:K {flat: 1, w: CASE a.i % 3 WHEN b.i %"
            + " 3 THEN 10 ELSE 1 END}]->(b)");
    DB.run("CALL bands.discover('P', 'K', 2, {relationshipWeightProperty: 'w'})");
    String count =
        "CALL bands.communities(%s) YIELD communityId RETURN count(DISTINCT communityId)";
    assertThat(DB.number(count.formatted("'P'"))).isEqualTo(3);
    assertThat(DB.number(count.formatted("'P', null, {minShare: 0.5}"))).isEqualTo(3);
    assertThat(DB.number(count.formatted("'P', 'K'"))).isEqualTo(1);
    assertThat(DB.number(count.formatted("'P', {relationshipWeightProperty: 'flat'}")))
        .isEqualTo(1);
    assertRefused("CALL bands.communities('P', {minShare: 1}, {resolution: 2})", "one map");
  }

  @Test
  void listGivesEachResultUnderEachProperty() {
    assertThat(DB.run("CALL bands.list()")).isEmpty();
    loadMixed();
    loadLesMiserables();
    DB.run("CALL bands.corners('Woman', '*', 'Event', 3)");
    DB.run(
        "CALL bands.discover('Person', 'KNOWS', 4, {"
            + WEIGHTS
            + ", randomSeed: 7, writeProperty: 'w'})");
    DB.run("CREATE (:Person), (:Person), (:Hat {lastRun: 'marathon'})");
    assertThat(DB.run("CALL bands.list()")).hasSize(2);
    assertThat(listed("'Event'"))
        .containsEntry("procedure", "bands.corners")
        .containsEntry("nodes", List.of("Woman"))
        .containsEntry("columnNodes", List.of("Event"))
        .containsEntry("relationships", List.of("*"))
        .containsEntry("nodeCount", 32L);
    Map<String, Object> row = listed("'Person'");
    assertThat(row)
        .containsEntry("writeProperty", "w")
        .containsEntry("run", DB.value("MATCH (p:Person) RETURN max(p.wRun)"))
        .containsEntry("columnNodes", null)
        .containsEntry("bandCount", 4L)
        .containsEntry("newNodes", 2L)
        .containsEntry("state", "whole");
    assertThat(row.get("configuration").toString())
        .contains(
            "model=poisson",
            "randomSeed=7",
            "aggregation=sum",
            "defaultWeight=2.0",
            "refinement=search");
    assertThat(DB.row("CALL bands.update.stats($nodes, $configuration)", row))
        .containsEntry("addedNodes", 2L)
        .containsEntry("writeTransactions", 0L);
    assertThat(DB.row("CALL bands.update($nodes, $configuration)", row))
        .containsEntry("addedNodes", 2L);
    assertThat(listed("'Person'"))
        .containsEntry("newNodes", 0L)
        .containsEntry("configuration", row.get("configuration"));
  }

  @Test
  void anUpdateReadsTheOrderPropertyAgainAndRefusesToIgnoreAKey() {
    loadChain(30);
    Map<String, Object> first = DB.row("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    DB.run("MATCH (p:P) SET p.i = -p.i");
    DB.run("CALL bands.update('P', $configuration)", first);
    assertThat(DB.number("MATCH (p:P {bandPosition: 0}) RETURN p.i")).isEqualTo(-29);
    assertRefused(
        "CALL bands.update('P', {model: 'gaussian'})",
        "the result has 'bernoulli'",
        "CALL bands.discover(['P'], ['K'], 2, {model: 'bernoulli', orderProperty: 'i'})");
  }

  @Test
  void aWeightThatTheStoredModelCannotHoldIsRefusedWithACallThatWorks() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight'})");
    DB.run("MATCH ()-[r]->() WITH r LIMIT 1 SET r.weight = 0.5");
    String message = catchThrowable(() -> DB.run("CALL bands.update('Person')")).getMessage();
    assertThat(message).contains("Use model 'gaussian'");
    DB.run(message.substring(message.indexOf("CALL bands.")).replace("poisson", "gaussian"));
    assertThat(DB.row("CALL bands.update('Person')")).containsEntry("nodePropertiesWritten", 0L);
  }

  @Test
  void aResultOfAListSaysSoAndTheShownCallWorks() {
    loadChain(30);
    DB.run("CALL bands.discover(COLLECT { MATCH (p:P WHERE p.i < 20) RETURN p }, 'K', 2)");
    assertThat(listed(""))
        .containsEntry("nodes", null)
        .containsEntry("relationships", List.of("K"))
        .containsEntry("newNodes", null)
        .containsEntry("state", "whole");
    for (String call : List.of("plot('P')", "rings(p)", "update('P')", "clear('P')")) {
      String around =
          "MATCH (p {i: 3}) WITH p, p AS node CALL bands.%s YIELD "
              + (call.startsWith("plot") ? "svg" : call.startsWith("rings") ? "band" : "warnings")
              + " AS x RETURN x";
      String message = catchThrowable(() -> DB.run(around.formatted(call))).getMessage();
      assertThat(message).contains("IllegalStateException", "made from a list");
      String shown = message.substring(message.indexOf("CALL bands.") + "CALL bands.".length());
      assertThat(
              DB.run(
                  around.formatted(
                      shown.replace("$nodes", "COLLECT { MATCH (q:P WHERE q.i < 20) RETURN q }"))))
          .isNotEmpty();
    }
  }

  @Test
  void nodesThatHoldSeveralResultsOrNoneAreRefused() {
    loadChain(10);
    loadLesMiserables();
    for (String call : List.of("update", "plot")) {
      assertRefused("CALL bands." + call + "('P')", "no stored result", "Run bands.discover");
    }
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    for (String call : List.of("update", "clear", "plot")) {
      assertRefused("CALL bands." + call + "('*')", "different runs", "bands.list");
    }
  }

  @Test
  void aNodeThatHasChangedItsLabelDoesNotLeadToItsOldResult() {
    loadChain(10);
    loadLesMiserables();
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    DB.run("MATCH (p:P {i: 0}) REMOVE p:P SET p:Person");
    assertThat(DB.row("CALL bands.update('Person')"))
        .containsEntry("warnings", List.of())
        .containsEntry("nodeCount", 78L)
        .containsEntry("addedNodes", 1L);
    assertThat(DB.run("CALL bands.list() YIELD state RETURN DISTINCT state"))
        .hasToString("[{state=whole}]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a'`) DETACH DELETE n //",
        "x&r=K,*)-pending",
        "back\\slash \\u0027 \u00e9\ud83d\ude00"
      })
  void awkwardNamesStayText(String name) {
    loadChain(12);
    Map<String, Object> names = Map.of("name", name);
    try (Transaction transaction = DB.database().beginTx()) {
      transaction.getAllNodes().forEach(node -> node.addLabel(Label.label(name)));
      transaction.getAllRelationships().forEach(tie -> tie.setProperty(name, 2));
      transaction.commit();
    }
    DB.run("CALL bands.discover($name, 'K', 2, {relationshipWeightProperty: $name})", names);
    assertThat(listed("")).containsEntry("nodes", List.of(name)).containsEntry("state", "whole");
    assertThat(DB.run("CALL bands.suggest('P')")).isNotEmpty();
    String message =
        catchThrowable(() -> DB.run("CALL bands.update('P', {randomSeed: 1})")).getMessage();
    assertThat(DB.row(message.substring(message.indexOf("CALL bands."))))
        .containsEntry("nodeCount", 12L)
        .containsEntry("nodePropertiesWritten", 0L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m=poisson",
        "m=voodoo",
        "k=0",
        "k=2&z=1",
        "k=%",
        "k=99999999999999999999",
        "k=2&p=i&o=fiedler",
        "k=2&x=maybe"
      })
  void editedSettingsGiveAClearErrorAndTheLongFormMendsThem(String edit) {
    loadChain(12);
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("MATCH (p:P) SET p.bandRun = replace(p.bandRun, 'k=2', $edit)", Map.of("edit", edit));
    assertThat(listed("")).containsEntry("state", "damaged").containsEntry("configuration", null);
    assertRefused(
        "CALL bands.update('P')", "that this plugin did not write", "CALL bands.discover(");
    assertRefused("CALL bands.suggest('P')", "that this plugin did not write");
    assertThat(DB.run("CALL bands.suggest('P', 'K')")).isNotEmpty();
    DB.run("CALL bands.discover('P', 'K', {order: 'stored'})");
    assertThat(listed("")).containsEntry("state", "whole");
  }

  @Test
  void settingsTooLongForAnIndexAreLeftOutWithAWarning() {
    loadChain(12);
    DB.run("CREATE INDEX FOR (p:P) ON (p.bandRun, p.bandPosition)");
    Map<String, Object> label = Map.of("label", "\u00e9".repeat(2_000));
    DB.run("MATCH (p:P) SET p:$($label)", label);
    assertThat(DB.row("CALL bands.discover($label, 'K', 2)", label).get("warnings").toString())
        .contains("too long to be stored");
    assertThat(listed("")).containsEntry("nodes", null).containsEntry("state", "whole");
  }

  @Test
  void aGivenWeightWinsOverAStoredCount() {
    loadChain(40);
    DB.run("MATCH (p)-[r]->() SET r.w = 1 + p.i % 3");
    DB.run("CALL bands.discover('P', 'K', 3, {aggregation: 'count'})");
    String rest = "{relationshipWeightProperty: 'w'}) YIELD score RETURN score";
    assertThat(DB.run("CALL bands.surprises('P', " + rest))
        .isNotEmpty()
        .isEqualTo(DB.run("CALL bands.surprises('P', 'K', " + rest));
  }

  @Test
  void aResultThatHasLostASideIsDamaged() {
    loadDavis();
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 3)");
    DB.run("MATCH (e:Event) DETACH DELETE e");
    assertThat(listed("'Woman'")).containsEntry("state", "damaged");
  }

  @Test
  void theWarningOfChangedSettingsBringsThemBack() {
    loadChain(40);
    DB.run("CALL bands.discover('P', 'K', 3, {model: 'degreeCorrected'})");
    Object settings = listed("'P'").get("configuration");
    String warning =
        (String)
            DB.run(
                    "CALL bands.discover('P', 'K', {order: 'stored'}) YIELD warnings UNWIND"
                        + " warnings AS w WITH w WHERE w CONTAINS 'settings' RETURN w")
                .get(0)
                .get("w");
    assertThat(listed("'P'").get("configuration")).isNotEqualTo(settings);
    DB.run(warning.substring(warning.indexOf("CALL ")));
    assertThat(listed("'P'").get("configuration")).isNotNull().isEqualTo(settings);
  }
}
