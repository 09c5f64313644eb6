package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.OnNeo4j;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsTest extends OnNeo4j {
  private static final String WEIGHTED = "relationshipWeightProperty: 'w'";

  /** A path a, b, c whose second relationship has the weight. */
  private static String path(String weight) {
    return (String)
        DB.value(
            "CREATE (:N)-[:R {w: 2}]->(:N)-[r:R {w: " + weight + "}]->(:N) RETURN elementId(r)");
  }

  private static Object totals(String keys) {
    return DB.value(
        "CALL bands.discover('N', 'R', 1, {"
            + keys
            + "}) YIELD bands, configuration, edgeCount RETURN [configuration.model,"
            + " bands[0].weight, edgeCount]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          3       | poisson  | 5    | 2
          '3'     | poisson  | 5    | 2
          ' 2.5 ' | gaussian | 4.5  | 2
          '1e3'   | poisson  | 1002 | 2
          0       | poisson  | 2    | 1
          -1      | gaussian | 1    | 2
          true    | poisson  | 3    | 2
          false   | poisson  | 2    | 1
          'TRUE'  | poisson  | 3    | 2
          """)
  void weightsAreReadAndChooseTheModel(String weight, String model, double total, long edges) {
    path(weight);
    assertThat(totals(WEIGHTED)).isEqualTo(List.of(model, total, edges));
    assertThat(DB.number("MATCH ()-[r]->() WHERE r.band IS NOT NULL RETURN count(r)")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          null      | null        | give defaultWeight
          '1,5'     | null        | is '1,5'
          ''        | null        | is ''
          'NaN'     | null        | finite
          '3d'      | null        | finite
          'yes'     | null        | is 'yes'
          [1]       | null        | is a list
          0.0 / 0.0 | null        | is NaN
          1.0 / 0.0 | null        | is Infinity
          1e200     | null        | within 1e100
          -1        | 'poisson'   | Use model 'gaussian'
          0.5       | 'poisson'   | whole numbers
          """)
  void aBadWeightIsRefusedByName(String weight, String model, String message) {
    String id = path(weight);
    assertRefused(
        "CALL bands.discover('N', 'R', 2, {" + WEIGHTED + ", model: " + model + "})",
        "relationship " + id,
        message);
  }

  @Test
  void aBadWeightIsShownWithItsEndsAndAQueryThatFetchesIt() {
    DB.run("CREATE (:N {name: 'Ann'})-[:R {w: 'heavy'}]->(:N {userId: 7, age: 3})");
    String message = catchThrowable(() -> totals(WEIGHTED)).getMessage();
    assertThat(message).contains("(:N {name: 'Ann'})-[:R]->(:N {userId: 7})");
    assertThat(DB.value(message.substring(message.indexOf("MATCH")) + ".w")).isEqualTo("heavy");
  }

  @Test
  void aDefaultStandsInForAMissingWeight() {
    path("null");
    assertThat(totals(WEIGHTED + ", defaultWeight: 5")).isEqualTo(List.of("poisson", 7.0, 2L));
    assertThat(totals("")).isEqualTo(List.of("bernoulli", 2.0, 2L));
  }

  @ParameterizedTest
  @CsvSource({"null, 9", "'''sum''', 9", "'''MAX''', 4", "'''min''', 2", "'''count''', 3"})
  void parallelAndOppositeRelationshipsAreAggregated(String aggregation, double weight) {
    DB.run(
        "CREATE (a:N)-[:R {w: 2}]->(b:N), (a)-[:R {w: 3}]->(b), (b)-[:R {w: 4}]->(a),"
            + " (a)-[:R]->(a)");
    assertThat(totals(WEIGHTED + ", aggregation: " + aggregation))
        .isEqualTo(List.of("poisson", weight, 1L));
    assertThat(totals("aggregation: 'count'")).isEqualTo(List.of("poisson", 3.0, 1L));
  }

  @Test
  void bernoulliRefusesAPairThatAddsUpToMoreThanOne() {
    DB.run("CREATE (a:N)-[:R {w: 1}]->(b:N)-[:R {w: 1}]->(a)");
    assertRefused(
        "CALL bands.discover('N', 'R', 2, {" + WEIGHTED + ", model: 'bernoulli'})",
        "the pair of node",
        "aggregation 'max'");
    assertThat(totals(WEIGHTED + ", model: 'bernoulli', aggregation: 'max'"))
        .isEqualTo(List.of("bernoulli", 1.0, 1L));
  }

  @Test
  void negativeWeightsHaveANodeLimit() {
    path("-1");
    DB.run("UNWIND range(1, 4998) AS i CREATE (:N)");
    assertThatThrownBy(() -> totals(WEIGHTED))
        .hasMessageContainingAll("5,000 nodes", "5,001 nodes");
  }

  @Test
  void pairsCarryTheirOwnWeights() {
    DB.run("CREATE (:N {i: 0}), (:N {i: 1}), (:N {i: 2}), (:Outside {i: 3})");
    String call =
        "MATCH (n) WITH n ORDER BY n.i WITH collect(n) AS n CALL bands.discover.relationships('N',"
            + " [{source: n[0], target: n[1], weight: 9}, {source: n[2], target: n[1]}, {source:"
            + " n[0], target: n[3]}], 2, {%s}) YIELD relationship, source, band RETURN"
            + " collect([relationship IS NULL, source.i, band])";
    assertRefused(call.formatted(""), "the pair of node", "defaultWeight");
    assertThat(DB.value(call.formatted("defaultWeight: 1")))
        .isEqualTo(List.of(List.of(true, 0L, 0L), List.of(true, 2L, 1L)));
  }

  @Test
  void textFromACsvFileGivesTheSameResultAsConvertedValues() {
    loadLesMiserables();
    DB.run("MATCH ()-[r]->() SET r.text = ' ' + toString(r.weight)");
    DB.run(
        "MATCH (n) SET n.day = date('1999-12-01') + duration({days: size(n.name) * 17}) SET n.text"
            + " = toString(n.day)");
    String stream =
        "CALL bands.discover.stream('Person', 'KNOWS', 4, {relationshipWeightProperty: '%s',"
            + " orderProperty: '%s'})";
    assertThat(DB.run(stream.formatted("text", "text")))
        .isEqualTo(DB.run(stream.formatted("weight", "day")));
  }
}
