package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The key excludeRelationships of bands.suggest. */
class ExclusionsTest extends OnNeo4j {
  /** Loads ratings in which m3 is the best film for u1, and discovers them with their weights. */
  private static void loadRatings(String discovery) {
    DB.run(
        "UNWIND split('u1-m1-5 u1-m2-4 u2-m1-5 u2-m2-4 u2-m3-5 u2-m4-3 u3-m2-4 u3-m3-5 u3-m5-2', '"
            + " ') AS text WITH split(text, '-') AS row MERGE (u:User {name: row[0]}) MERGE"
            + " (m:Movie {name: row[1]}) CREATE (u)-[:RATED {stars: toInteger(row[2])}]->(m)");
    DB.run("CALL bands." + discovery + ", 2, {relationshipWeightProperty: 'stars'})");
  }

  private static void join(String start, String relationship, String end) {
    DB.run(
        "MATCH (a {name: $start}), (b {name: $end}) CREATE (a)-[:" + relationship + "]->(b)",
        Map.of("start", start, "end", end));
  }

  /** The candidates' names, which must be the same from the source alone and from all sources. */
  private static List<Object> offered(String source, String keys) {
    String query =
        "MATCH (p {name: $name}) CALL bands.suggest('*', {%s"
            + keys
            + "}) YIELD node, candidate, rank, score WHERE node = p RETURN candidate.name AS name,"
            + " rank, score";
    List<Map<String, Object>> alone =
        DB.run(query.formatted("sourceNodes: p, "), Map.of("name", source));
    assertThat(DB.run(query.formatted(""), Map.of("name", source))).isEqualTo(alone);
    return alone.stream().map(row -> row.get("name")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"discover('*', 'RATED'", "corners('User', 'RATED', 'Movie'"})
  void aRatingOfZeroOrAnotherTypeRulesAFilmOut(String discovery) {
    loadRatings(discovery);
    String two = "targetNodes: 'Movie', topK: 2";
    join("u1", "RATED {stars: 0}", "m3");
    assertThat(offered("u1", two)).containsExactly("m3", "m4");
    assertThat(offered("u1", two + ", excludeRelationships: 'RATED'")).containsExactly("m4", "m5");
    join("u1", "DISLIKES", "m4");
    assertThat(offered("u1", two + ", excludeRelationships: 'DISLIKES'"))
        .containsExactly("m3", "m5");
    assertThat(offered("u1", two + ", excludeRelationships: ['RATED', 'DISLIKES']"))
        .containsExactly("m5");
    assertThat(offered("u1", two + ", excludeRelationships: '*'")).containsExactly("m5");
    assertThat(offered("u1", two + ", excludeRelationships: []")).containsExactly("m3", "m4");
  }

  @Test
  void withADirectionOnlySuchArcsCount() {
    loadRatings("corners('User', 'RATED', 'Movie'");
    join("u1", "HIDES", "m3");
    join("m4", "HIDES", "u1");
    String keys = "excludeRelationships: 'HIDES', direction: ";
    assertThat(offered("u1", keys + "'BOTH'")).containsExactly("m5");
    assertThat(offered("u1", keys + "'OUTGOING'")).containsExactly("m4", "m5");
    assertThat(offered("m3", keys + "'INCOMING'")).isEmpty();
    assertThat(offered("m4", keys + "'INCOMING'")).containsExactlyInAnyOrder("u1", "u3");
  }

  @Test
  void itHoldsForANewSourceAndIgnoresNodesOutsideTheResult() {
    loadRatings("corners('User', 'RATED', 'Movie'");
    DB.run("CREATE (:User {name: 'new'}), (:Genre {name: 'horror'})");
    join("new", "RATED {stars: 5}", "m1");
    assertThat(offered("new", "topK: 2")).containsExactly("m2", "m3");
    List.of("m2", "horror", "new").forEach(end -> join("new", "DISLIKES", end));
    assertThat(offered("new", "topK: 2, excludeRelationships: 'DISLIKES'"))
        .containsExactly("m3", "m4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BOTH", "OUTGOING"})
  void theListIsFilledFromBeyondTheExcludedNodes(String direction) {
    loadChain(300);
    DB.run("MATCH (p:P) SET p.name = 'p' + p.i");
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    DB.run("MATCH (a:P {i: 0}), (b:P) WHERE b.i < 200 CREATE (a)-[:BLOCKS]->(b)");
    assertThat(offered("p0", "excludeRelationships: 'BLOCKS', direction: '" + direction + "'"))
        .hasSize(10)
        .allMatch(name -> name.toString().matches("p2\\d\\d"));
  }

  @Test
  void whatIsNoTypeIsRefused() {
    loadRatings("discover('*', 'RATED'");
    assertRefused(
        "CALL bands.suggest('*', {excludeRelationships: 'RATD'})",
        "excludeRelationships",
        "Did you mean 'RATED'?");
    assertRefused(
        "CALL bands.suggest('*', {excludeRelationships: 3})",
        "excludeRelationships is 3",
        "a type, a list of types");
  }
}
