package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arguments as users type them. */
class ArgumentsTest extends OnNeo4j {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          'Person', 'KNOWS|LIKES'          => give a list: ['KNOWS', 'LIKES']
          'Person', ':KNOWS|:LIKES'        => give a list: ['KNOWS', 'LIKES']
          'Person', 'KNOWS|LIKS'           => give a list such as
          'Person, Robot', 'KNOWS'         => give a list: ['Person', 'Robot']
          'Person:Robot', 'KNOWS'          => COLLECT { MATCH (n:Person:Robot) RETURN n }
          ':Person', 'KNOWS'               => Give the bare name: 'Person'
          '(p:Person)', 'KNOWS'            => Give the bare name: 'Person'
          ':Persn', 'KNOWS'                => Did you mean 'Person'?
          'KNOWS', 'Person'                => That is a relationship type, so check the order
          'Person', '-[:KNOWS]->'          => Give the bare name: 'KNOWS'
          'Person', {KNOWS: {orientation: 'UNDIRECTED'}, LIKES: {}} => give its names: ['KNOWS', 'LIKES']
          {Person: {}}, 'KNOWS'            => give its names: ['Person']
          COLLECT { MATCH (n) RETURN elementId(n) }, 'KNOWS'       => MATCH (x) WHERE elementId(x) IN $ids
          'Person', COLLECT { MATCH ()-[r]->() RETURN elementId(r) } => MATCH ()-[x]->() WHERE elementId(x)
          [1, 2], 'KNOWS'                  => MATCH (x) WHERE id(x) IN $ids
          """)
  void otherSyntaxIsAnsweredWithWhatToWrite(String arguments, String hint) {
    DB.run("CREATE (a:Person)-[:KNOWS]->(:Person:Robot)-[:LIKES]->(a)");
    for (String procedure : List.of("discover", "plot", "clear")) {
      assertRefused("CALL bands." + procedure + "(" + arguments + ")", hint);
    }
  }

  @Test
  void aStarInAListMeansAll() {
    loadLesMiserables();
    assertThat(DB.row("CALL bands.discover(['*'], ['*'], 2)"))
        .containsEntry("nodeCount", 77L)
        .containsEntry("edgeCount", 254L);
    assertThat(
            DB.number(
                "MATCH (n) CALL bands.rings(n, ['*'], {relationshipTypes: ['*'], maxBand: 1}) YIELD"
                    + " connected WHERE connected RETURN count(*)"))
        .isEqualTo(2 * 254);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discover('Woman', 'ATTENDED'",
        "discover.stats('*', 'ATTENDED'",
        "corners('Woman', 'ATTENDED', 'Event'"
      })
  void aMapInThePlaceOfKIsTheConfiguration(String call) {
    loadDavis();
    String query =
        "CALL bands." + call + ", %s{model: 'poisson', randomSeed: 3}) YIELD score, configuration";
    assertThat(DB.row(query.formatted(""))).isEqualTo(DB.row(query.formatted("null, ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discover('*', 'ATTENDED', 3, {",
        "corners('Woman', 'ATTENDED', 'Event', 3, {order: 'degree', "
      })
  void readersTakeTheConfigurationThatADiscoveryReturned(String call) {
    loadDavis();
    Stored original = Stored.snapshot(DB);
    Map<String, Object> keys =
        DB.row(
            "CALL bands."
                + call
                + "writeProperty: 'other', aggregation: 'count'}) YIELD configuration");
    assertThat(
            DB.run(
                "MATCH (a) CALL bands.rings(a, '*', $configuration) YIELD member, band RETURN"
                    + " DISTINCT band = bands.between(a, member, $configuration) AS same",
                keys))
        .containsExactly(Map.of("same", true));
    assertThat(DB.row("CALL bands.plot('*', '*', $configuration)", keys).get("svg").toString())
        .contains("Band 2");
    assertRefused("CALL bands.plot('*', '*', {modle: 'poisson'})", "Unknown configuration key");
    DB.run("CALL bands.clear('*', '*', $configuration)", keys);
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void ringsCanBeGivenThePairsOfTheirRun() {
    loadDavis();
    String pairs =
        "MATCH (a:Woman)-->()<--(b:Woman) WHERE a.name < b.name WITH DISTINCT a, b WITH"
            + " collect({source: a, target: b}) AS pairs ";
    double count =
        DB.number(
            pairs + "CALL bands.discover('Woman', pairs, 2) YIELD edgeCount RETURN edgeCount");
    String rings =
        pairs
            + "MATCH (w:Woman) CALL bands.rings(w, 'Woman', {maxBand: 1, relationships: pairs%s})"
            + " YIELD connected WHERE connected RETURN count(*)";
    assertThat(DB.number(rings.formatted(""))).isPositive().isEqualTo(2 * count);
    assertRefused(rings.formatted(", relationshipTypes: '*'"), "Keep one of them");
    assertThat(
            DB.number(
                pairs
                    + "CALL bands.discover('Woman', [p IN pairs | p {.*, weight: 2}], 2) YIELD"
                    + " configuration WITH configuration, pairs[0] AS p RETURN"
                    + " bands.affinity(p.source, p.target, configuration)"))
        .isPositive();
  }
}
