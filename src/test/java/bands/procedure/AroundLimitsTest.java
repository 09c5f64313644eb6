package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.tools.support.Samples;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code bands.around} refuses, and how it behaves beside limits and other clients. */
class AroundLimitsTest extends OnNeo4j {
  private static final String CALL =
      "MATCH (s:P {i: 5}), (t:P {i: 30}) CALL bands.around(%s) YIELD member RETURN count(*)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          null, 'P', 'K'                      | sourceNodes is null             | Give a node
          [], 'P', 'K'                        | an empty list                   | Give a node
          [s, null], 'P', 'K'                 | null                            | Give a node
          'P', 'K'                            | Give both nodes and             | leave out both
          'Ann'                               | sourceNodes is 'Ann'            | MATCH
          [{node: s, wieght: 2}], 'P', 'K'    | 'wieght'                        | 'weight'
          [{weight: 2}], 'P', 'K'             | whose node is null              | {node: p
          [{node: s, weight: 0}], 'P', 'K'    | the weight 0                    | above 0
          [{node: s, weight: -1}], 'P', 'K'   | the weight -1                   | above 0
          [{node: s, weight: null}], 'P', 'K' | the weight null                 | above 0
          [{node: s, weight: '2'}], 'P', 'K'  | the weight '2'                  | above 0
          [{node: s, weight: 0.0/0}], 'P', 'K'| the weight NaN                  | finite
          s, [t], 'K'                         | not among nodes                 | Select it too
          s, 'P'                              | Give both nodes and             | '*'
          s, 'P', {topK: 3}                   | Give both nodes and             | '*'
          s, null, 'K'                        | Give both nodes and             | '*'
          s, {topK: 3}, null, {ringCount: 2}  | is a map                        | one map
          s, 'p', 'K'                         | 'p'                             | 'P'
          s, 'P', 'K', {ringCount: 0}         | ringCount is 0                  | from 1 to 100
          s, 'P', 'K', {topK: 0}              | topK is 0                       | from 1
          s, 'P', 'K', {maxRelationships: 0}  | maxRelationships is 0           | from 1
          s, 'P', 'K', {direction: 'BOTH'}    | Unknown configuration key       | ringCount
          s, 'P', 'K', {targetNodes: 5}       | targetNodes is 5                | a label
          s, 'P', 'K', {relationshipWeightProperty: 'w'} | weights from 0 up    | Leave out
          s, 'P', 'K', {relationshipWeightProperty: 'i'} | is missing           | defaultWeight
          s                                   | no stored result                | CALL bands.around(
          """)
  void badInputGetsItsCauseAndARemedy(String arguments, String cause, String remedy) {
    loadChain(40);
    DB.run("MATCH (a)-[r]->() SET r.w = CASE a.i WHEN 7 THEN -1 ELSE 1 END");
    assertRefused(CALL.formatted(arguments), cause, remedy);
  }

  @Test
  void aDeletedSourceIsRefused() {
    loadChain(10);
    assertRefused(
        "MATCH (s:P {i: 5}) DETACH DELETE s WITH s CALL bands.around(s, 'P', 'K') YIELD member"
            + " RETURN member",
        "deleted");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          RETURN 1                                                         | no stored result
          CALL bands.discover(COLLECT { MATCH (p) RETURN p }, 'K', 2)      | from a list
          CALL bands.discover('Low', 'K', 2)                               | not among the result's
          UNWIND ['Low', 'High'] AS l CALL bands.discover(l, 'K', 2) YIELD score RETURN score | differ
          """)
  void theLongCallThatAShortFormAdvisesWorks(String setUp, String cause) {
    loadChain(40);
    DB.run("MATCH (p) WHERE p.i < 20 SET p:Low");
    DB.run("MATCH (p) WHERE p.i >= 20 SET p:High");
    DB.run(setUp);
    Throwable error = catchThrowable(() -> DB.run(CALL.formatted("[s, t]")));
    assertThat(error).hasMessageContaining(cause);
    String advised =
        error
            .getMessage()
            .replaceFirst("(?s).*CALL bands.around\\((.*)\\)$", "$1")
            .replace("$sourceNodes", "[s, t]")
            .replace("$nodes", "'P'");
    assertThat(DB.number(CALL.formatted(advised))).isPositive();
  }

  @Test
  void aCallThatDoesNotFitIsRefusedAndItsAdviceWorks() {
    Samples.banded(3_000, 1).load(DB, "P", "K");
    limitMemory(4 << 20);
    String call =
        "MATCH (s:P {name: '1500'}) CALL bands.around(s, 'P', 'K', {%s}) YIELD member RETURN"
            + " count(*)";
    assertThatThrownBy(() -> DB.run(call.formatted("")))
        .hasMessageContainingAll("of memory", "lower maxRelationships");
    assertThat(DB.number(call.formatted("maxRelationships: 2000"))).isPositive();
  }

  @Test
  void terminationStopsIt() {
    Samples.banded(3_000, 1).load(DB, "P", "K");
    Future<?> running =
        background.start(
            () ->
                DB.run("MATCH (s:P) CALL bands.around(s, 'P', 'K') YIELD member RETURN count(*)"));
    DB.run(
        "TERMINATE TRANSACTION $id",
        Map.of("id", Stored.awaitStatus(DB, "bands.around: reading", running)));
    assertThatThrownBy(running::get).hasMessageContaining("terminated");
  }

  /** The guests are the newest nodes, so their relationships are read before those that stay. */
  @Test
  void besideDeletesItNeitherFailsNorDropsOtherNeighbours() throws Exception {
    loadChain(60);
    DB.run("MATCH ()-[r]->() SET r.w = 2");
    DB.run("MATCH (s:P {i: 0}), (p:P) WHERE p.i > 0 CREATE (s)-[:K {w: 1}]->(p)");
    Future<?> changing =
        background.start(
            () -> {
              for (int round = 0; round < 60; round++) {
                DB.run(
                    "MATCH (s:P {i: 0}), (p:P) CREATE (s)-[:K {w: 3}]->(:P:Guest)-[:K {w:"
                        + " 3}]->(p)");
                DB.run("MATCH (guest:Guest) DETACH DELETE guest");
              }
              return null;
            });
    do {
      assertThat(
              DB.number(
                  "MATCH (s:P {i: 0}) CALL bands.around(s, 'P', 'K', {relationshipWeightProperty: 'w', targetNodes: $stay}) YIELD connected WHERE connected RETURN count(*)"
                      .replace("$stay", "COLLECT { MATCH (p:P) WHERE p.i > 0 RETURN p }")))
          .isEqualTo(59);
      DB.run(
          "MATCH (s:P {i: 0}) CALL bands.around(s, '*', '*', {topK: 500}) YIELD via RETURN"
              + " count(*)");
    } while (!changing.isDone());
    changing.get();
  }
}
