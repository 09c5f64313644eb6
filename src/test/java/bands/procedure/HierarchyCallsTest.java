package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** bands.hierarchy and its summary, through Cypher. */
class HierarchyCallsTest extends OnNeo4j {
  private static final String STORE =
      "CALL bands.hierarchy('%s', {%s}) YIELD node, communityId, communityIds SET node.id ="
          + " communityId, node.ids = communityIds";

  private static List<Map<String, Object>> rows(String arguments) {
    return DB.run("CALL bands.hierarchy(" + arguments + ")");
  }

  private static List<Map<String, Object>> summary(String arguments) {
    return DB.run("CALL bands.hierarchy.summary(" + arguments + ")");
  }

  private static List<Long> chosenSizes(String keys) {
    return summary("'Person', {" + keys + "}").stream()
        .filter(row -> (boolean) row.get("chosen"))
        .map(row -> (Long) row.get("size"))
        .toList();
  }

  private static void discoverLesMiserables() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4, {refinement: 'none'})");
  }

  private static void addClique(int number) {
    DB.run(
        "UNWIND range(0, 4) AS i CREATE (p:P {i: 5 * $n + i}) WITH collect(p) AS ps UNWIND ps AS a"
            + " MATCH (b:P) WHERE b.i < a.i AND (b IN ps OR b.i = a.i - 1) CREATE (a)-[:K]->(b)",
        Map.of("n", number));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "corners('Woman', 'ATTENDED', 'Event', 3)",
        "discover(['Woman', 'Event'], 'ATTENDED', 3)"
      })
  void twoKindsOfNodeShareTheirCommunities(String discovery) {
    loadDavis();
    DB.run("CALL bands." + discovery);
    assertThat(rows("'Woman'")).hasSize(32).isEqualTo(rows("['Woman', 'Event'], 'ATTENDED'"));
    assertThat(summary("'Event', {concurrency: 1}"))
        .isEqualTo(summary("['Woman', 'Event'], 'ATTENDED'"));
    assertThat(
            DB.value(
                "CALL bands.hierarchy('Woman', {communityCount: 2}) YIELD node, position,"
                    + " communityId WHERE position = node.bandPosition WITH communityId,"
                    + " count(DISTINCT labels(node)) AS kinds, count(*) AS size RETURN"
                    + " [collect(kinds), sum(size)]"))
        .isEqualTo(List.of(List.of(2L, 2L), 32L));
  }

  @Test
  void theSummaryAgreesWithTheRowsAndTheDatabase() {
    loadLesMiserables();
    DB.run("CREATE (:Person {name: 'Hermit'})");
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run(STORE.formatted("Person", ""));
    List<Map<String, Object>> rows = rows("'Person'");
    assertThat(rows)
        .extracting(row -> row.get("position"))
        .isEqualTo(LongStream.range(0, 78).boxed().toList());
    assertThat(rows)
        .filteredOn(row -> row.get("communityId") == null)
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("communityIds", List.of())
                    .containsEntry("share", null)
                    .containsEntry("otherCommunities", List.of()));
    List<Map<String, Object>> checks =
        DB.run(
            """
            CALL bands.hierarchy.summary('Person')
            YIELD communityId, parentId, level, chosen, size, share, modularity, leaders
            MATCH (p:Person)-[:KNOWS]-(q) WHERE p.ids[level] = communityId
            WITH communityId, parentId, level, chosen, size, share, modularity, leaders,
              collect(DISTINCT p) AS members, toFloat(count(*)) AS volume,
              count(CASE q.ids[level] WHEN communityId THEN 1 END) AS inside
            RETURN level, size = size(members) AND abs(share - inside / volume) < 1e-9
              AND abs(modularity - inside / 508.0 + (volume / 508) ^ 2) < 1e-9
              AND size(leaders) = CASE size WHEN 2 THEN 2 ELSE 3 END
              AND all(p IN leaders WHERE p IN members)
              AND all(p IN members WHERE chosen = (p.id = communityId)
                AND coalesce(p.ids[level + 1], -1) = coalesce(parentId, -1)) AS agrees
            """);
    assertThat(checks)
        .hasSize((int) DB.number("MATCH (p) UNWIND p.ids AS id RETURN count(DISTINCT id)"))
        .allMatch(row -> Boolean.TRUE.equals(row.get("agrees")));
    assertThat(checks).extracting(row -> row.get("level")).contains(0L, 1L, 2L);
  }

  @Test
  void theKeysShapeTheChosenLevel() {
    discoverLesMiserables();
    assertThat(chosenSizes("resolution: 3")).hasSizeGreaterThan(chosenSizes("").size());
    assertThat(chosenSizes("communityCount: 8, resolution: 0")).hasSize(8);
    assertThat(chosenSizes("communityCount: 8, maxCommunitySize: 13"))
        .hasSize(8)
        .allMatch(size -> size <= 13);
    assertThat(chosenSizes("minCommunitySize: 12"))
        .hasSizeGreaterThan(1)
        .allMatch(size -> size >= 12);
    assertThat(chosenSizes("minCommunitySize: 78")).isEmpty();
    String ties =
        "CALL bands.hierarchy('Person', {%s}) YIELD otherCommunities RETURN"
            + " sum(size(otherCommunities))";
    assertThat(DB.number(ties.formatted("minShare: 0.05")))
        .isGreaterThan(DB.number(ties.formatted("")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "ids"})
  void oldGroupsKeepTheirIdsWhenOneIsPutBeforeThem(String property) {
    addClique(0);
    addClique(1);
    String discover =
        "MATCH (p:P) SET p.back = -p.i WITH count(*) AS nodes CALL bands.discover('P', 'K', 2,"
            + " {orderProperty: 'back'}) YIELD score RETURN score";
    String ids = "MATCH (p:P) WITH p ORDER BY p.i RETURN collect(DISTINCT p.id)";
    String nightly = STORE.formatted("P", "seedProperty: '" + property + "'");
    DB.run(discover);
    DB.run(nightly);
    assertThat(DB.value(ids)).isEqualTo(List.of(1L, 0L));
    addClique(2);
    DB.run(discover);
    DB.run(nightly);
    assertThat(DB.value(ids)).isEqualTo(List.of(1L, 0L, 2L));
    DB.run(STORE.formatted("P", ""));
    assertThat(DB.value(ids)).isEqualTo(List.of(2L, 1L, 0L));
  }

  @Test
  void seedsMayBeMissingOrHaveComeThroughJavaScriptOrCsv() {
    discoverLesMiserables();
    List<Map<String, Object>> fresh = rows("'Person'");
    assertThat(rows("'Person', {seedProperty: 'neverWritten'}")).isEqualTo(fresh);
    DB.run(STORE.formatted("Person", ""));
    DB.run(
        "MATCH (p) SET p.ids = [id IN p.ids | CASE p.bandPosition % 2 WHEN 0 THEN toString(id +"
            + " 100) ELSE id + 100.0 END]");
    DB.run("MATCH (p {name: 'Napoleon'}) SET p.ids = []");
    DB.run("MATCH (p {name: 'Count'}) REMOVE p.ids");
    assertThat(rows("'Person', {seedProperty: 'ids'}"))
        .extracting(row -> row.get("communityIds"))
        .isEqualTo(
            DB.value(
                "CALL bands.hierarchy('Person') YIELD communityIds AS ids RETURN collect([id IN ids"
                    + " | id + 100])"));
  }

  @Test
  void badInputIsRefusedWithARemedyThatWorks() {
    loadLesMiserables();
    assertRefused("CALL bands.hierarchy('Person')", "bands.discover");
    DB.run(
        "CREATE (:Person)-[:KNOWS {weight: -1}]->(:Person {name: 'Ann', minus: [1, -1], half:"
            + " 0.5})");
    DB.run("CALL bands.discover('Person', 'KNOWS', 2, {refinement: 'none'})");
    String call = "CALL bands.hierarchy.summary('Person', {%s})";
    assertRefused(call.formatted("communityCount: 1"), "2 components", "minCommunitySize: 3");
    assertThat(chosenSizes("communityCount: 1, minCommunitySize: 3")).containsExactly(77L);
    assertRefused(call.formatted("communityCount: 0"), "an integer from 1");
    assertRefused(call.formatted("maxCommunitySize: 2.5"), "an integer from 1");
    assertRefused(call.formatted("maxCommunitySise: 5"), "Did you mean 'maxCommunitySize'");
    assertRefused(
        call.formatted("seedProperty: 'name'"), "seedProperty 'name' holds", "an integer from 0");
    assertRefused(call.formatted("seedProperty: 'minus'"), "holds -1", "'Ann'");
    assertRefused(call.formatted("seedProperty: 'half'"), "holds 0.5", "'Ann'");
    assertRefused(call.formatted("relationshipWeightProperty: 'weight'"), "negative");
  }
}
