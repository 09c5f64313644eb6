package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Suggestions with direction, targets and new sources. */
class RecommendationsTest extends OnNeo4j {
  private static final String LIKES =
      "UNWIND $pairs AS pair MERGE (u:User {name: pair[0]}) MERGE (m:Movie {name: pair[1]}) CREATE"
          + " (u)-[:LIKES]->(m)";

  private static void load(String pairs) {
    DB.run(
        LIKES,
        Map.of(
            "pairs",
            Arrays.stream(pairs.split(" ")).map(pair -> List.of(pair.split("-"))).toList()));
  }

  /** The same from the source alone and from all sources. */
  private static String offered(String source, String keys) {
    String query =
        "MATCH (p {name: $name}) CALL bands.suggest('*', {%s"
            + keys
            + "}) YIELD node, candidate, via, band WHERE node = p RETURN collect(candidate.name +"
            + " CASE WHEN band IS NULL THEN ' (new)' ELSE '' END + reduce(s = '', z IN via | s + '"
            + " ' + z.name)) AS rows";
    Map<String, Object> alone = DB.row(query.formatted("sourceNodes: p, "), Map.of("name", source));
    assertThat(DB.row(query.formatted(""), Map.of("name", source))).isEqualTo(alone);
    return alone.get("rows").toString();
  }

  @Test
  void onlyAnArcOfTheDirectionRulesACandidateOut() {
    DB.run(
        "CREATE (a:P {name: 'a'})-[:F]->(b:P {name: 'b'})-[:F]->(c:P {name: 'c'})-[:F]->(a),"
            + " (c)-[:F]->(:P {name: 'd'})");
    DB.run("CALL bands.discover('P', 'F', 2)");
    assertThat(offered("a", "direction: 'both'")).isEqualTo("[d c]");
    assertThat(offered("a", "direction: 'OUTGOING'")).isEqualTo("[c b, d c]");
    assertThat(offered("a", "direction: 'INCOMING'")).isEqualTo("[b c, d c]");
    assertRefused(
        "CALL bands.suggest('P', {direction: 'out'})", "one of 'BOTH', 'OUTGOING', 'INCOMING'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discover(['User', 'Movie'], 'LIKES', 2)",
        "corners('User', 'LIKES', 'Movie', 2)",
        "corners('Movie', 'LIKES', 'User', 2)"
      })
  void usersAreOfferedMovies(String discovery) {
    load("u1-m1 u1-m2 u2-m1 u2-m2 u3-m1 u3-m2 u2-m3");
    DB.run("CALL bands." + discovery);
    assertThat(offered("u1", "targetNodes: 'Movie'")).isIn("[m3 m1 m2]", "[m3 m2 m1]");
    assertThat(offered("u1", "direction: 'OUTGOING', topK: 1")).startsWith("[m3 ");
    assertThat(offered("m3", "targetNodes: ['User']")).isIn("[u1 u2, u3 u2]", "[u3 u2, u1 u2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "MATCH (u)-[:LIKES]->(m) CREATE (m)-[:LIKES]->(u)"})
  void aLabelThatBothKindsCarryDoesNotHideThem(String change) {
    load("u1-m1 u1-m2 u2-m1 u2-m2 u2-m3 u2-m4 u3-m2 u3-m3 u3-m5");
    DB.run("MATCH (n) SET n:Entity");
    if (!change.isEmpty()) {
      DB.run(change);
    }
    DB.run("CALL bands.discover('Entity', 'LIKES', 2)");
    assertThat(offered("u1", "targetNodes: 'Movie'")).matches("\\[m3 m2 m1, m4 m. m., m5 m2]");
    assertThat(offered("m4", "targetNodes: 'User'")).matches("\\[u. u2, u. u2]");
    load("u9-m5");
    DB.run("MATCH (n) SET n:Entity");
    assertThat(offered("u9", "targetNodes: 'Movie'")).contains("m2 (new) m5", "m3 (new) m5");
  }

  @Test
  void nodesThatAreNoTargetsStillCarryPaths() {
    load("u1-m1 u2-m1 u2-m2 u2-m3");
    DB.run("CALL bands.discover(['User', 'Movie'], 'LIKES', 2)");
    DB.run("MATCH (m {name: 'm2'}) SET m:OnSale");
    assertThat(offered("u1", "targetNodes: 'OnSale'")).isEqualTo("[m2 m1]");
    assertThat(offered("u1", "targetNodes: COLLECT { MATCH (m:OnSale) RETURN m }"))
        .isEqualTo("[m2 m1]");
    assertThat(offered("u1", "targetNodes: []")).isEqualTo("[]");
    assertRefused(
        "CALL bands.suggest('User', {targetNodes: 'Movi'})",
        "targetNodes",
        "Did you mean 'Movie'?");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 150})
  void aFewTargetsAreAllScoredAndMoreAreSoughtNearby(int targets) {
    loadChain(400);
    DB.run(
        "MATCH (p:P) SET p.name = 'p' + p.i WITH p WHERE p.i >= 400 - $targets SET p:Far",
        Map.of("targets", targets));
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    assertThat(offered("p0", "targetNodes: 'Far', topK: 1"))
        .matches(targets == 5 ? "\\[p39\\d]" : "\\[]");
    assertThat(offered("p240", "targetNodes: 'Far', topK: 3"))
        .matches("\\[p[23]\\d\\d, p[23]\\d\\d, p[23]\\d\\d]");
  }

  @Test
  void aNewcomerGetsSuggestionsFromItsTiesInTheShortForm() {
    loadLesMiserables();
    DB.run(
        "CALL bands.discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight',"
            + " refinementRounds: 20})");
    DB.run(
        "CREATE (:Person {name: 'Alone'}), (new:Person {name: 'New'}) WITH new MATCH (p) WHERE"
            + " p.name IN ['Enjolras', 'Combeferre', 'Courfeyrac', 'Joly'] CREATE (new)-[:KNOWS"
            + " {weight: 3}]->(p)");
    DB.run(
        "MATCH (new {name: 'New'}), (p {name: 'Myriel'}) CREATE (p)-[:KNOWS {weight: 50}]->(new)");
    assertThat(offered("New", "direction: 'OUTGOING', topK: 20"))
        .contains("Bossuet (new) Courfeyrac", "Myriel (new)");
    assertThat(offered("New", "topK: 20"))
        .contains("Bossuet (new) Joly", "MmeMagloire (new) Myriel")
        .doesNotContain("Joly (new)");
    assertThat(offered("Alone", "topK: 3")).isEqualTo("[]");
    assertThat(offered("Joly", "topK: 99")).doesNotContain("New");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"discover(['User', 'Movie'], 'LIKES', 2)", "corners('User', 'LIKES', 'Movie', 2)"})
  void newUsersAndNewMoviesGetTheOtherKind(String discovery) {
    load("u1-m1 u1-m2 u2-m2 u2-m3");
    DB.run("CALL bands." + discovery);
    load("u9-m1 u1-m9");
    assertThat(offered("u9", "targetNodes: 'Movie'")).isEqualTo("[m2 (new) m1]");
    assertThat(offered("m9", "targetNodes: 'User'")).isEqualTo("[u2 (new) u1]");
  }

  @Test
  void aLeafOfAHubGetsAsManyRowsAsItAsksFor() {
    DB.run(
        "CREATE (hub:P {i: -1}) WITH hub UNWIND range(0, 1999) AS i CREATE (:P {i:"
            + " i})-[:K]->(hub)");
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i', writeRelationships: false})");
    assertThat(
            DB.run(
                "MATCH (p {i: 7}) CALL bands.suggest('P', 'K', {sourceNodes: p, topK: 500}) YIELD"
                    + " rank RETURN rank"))
        .hasSize(500);
  }

  @Test
  void labelsThatTheResultDoesNotNameMakeNoKinds() {
    loadChain(40);
    DB.run("CALL bands.discover('P', 'K', 3)");
    String scores =
        "CALL bands.suggest('P') YIELD node, candidate, score RETURN node.i, candidate.i, score";
    List<Map<String, Object>> before = DB.run(scores);
    DB.run("MATCH (p:P) WHERE p.i % 2 = 0 SET p:Student");
    DB.run("MATCH (p:P) WHERE p.i % 2 = 1 SET p:Teacher");
    assertThat(DB.run(scores)).isNotEmpty().isEqualTo(before);
  }
}
