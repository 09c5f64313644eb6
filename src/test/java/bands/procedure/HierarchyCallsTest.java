package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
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
  void withoutAResultTheLongFormsUseAllNodesAndRepeat() {
    loadLesMiserables();
    DB.run("CREATE (:Person {name: 'Hermit'})");
    Stored before = Stored.snapshot(DB);
    List<Map<String, Object>> rows = rows("'Person', 'KNOWS', {concurrency: 1}");
    assertThat(rows)
        .hasSize(78)
        .allMatch(row -> row.get("position") == null)
        .isEqualTo(rows("'Person', 'KNOWS', {concurrency: 4}"));
    assertThat(summary("'Person', 'KNOWS', {concurrency: 1}"))
        .isNotEmpty()
        .isEqualTo(summary("'Person', 'KNOWS', {concurrency: 4}"));
    assertThat(Stored.snapshot(DB)).isEqualTo(before);

    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    DB.run("MATCH (p {name: 'Hermit'}) CREATE (p)-[:KNOWS]->(:Person)");
    assertThat(rows("'Person', 'KNOWS'")).hasSize(78).allMatch(row -> row.get("position") != null);
    assertThat(rows("'Person', 'KNOWS', {writeProperty: 'unused'}")).hasSize(79);
    DB.run("MATCH (p:Person) DETACH DELETE p");
    assertThat(summary("'Person', 'KNOWS'")).isEmpty();
  }

  @Test
  void theFingerprintFollowsTheEdgesOfTwoLabelsWithDirectionAndWeights() {
    loadDavis();
    DB.run("MATCH (w)-[r]->(e) SET r.weight = size(w.name + e.name) % 3 + 1");
    DB.run(
        "CREATE (a:Woman {name: 'Ann'})-[:ATTENDED {weight: 2}]->(e:Event {name: 'Tea'}),"
            + " (a)<-[:THANKED {weight: 1}]-(e), (a)-[:THANKED {weight: 1}]->(a)");
    String teaParty =
        "CALL bands.hierarchy.summary(['Woman', 'Event'], '*', {relationshipWeightProperty:"
            + " 'weight'}) YIELD members AS nodes, edgeCount, fingerprint AS print WHERE any(n IN"
            + " nodes WHERE n.name = 'Tea') RETURN DISTINCT size(nodes) AS size, edgeCount, print";
    Map<String, Object> first = DB.row(teaParty);
    assertThat(first).containsEntry("size", 2L).containsEntry("edgeCount", 1L);
    DB.run("MATCH (:Woman)-[r]->({name: 'E1'}) SET r.weight = 1000");
    DB.run(
        "MATCH (e {name: 'Tea'})-[r:THANKED]->(a) DELETE r CREATE (a)-[:THANKED {weight: 1}]->(e)"
            + " SET a.age = 30");
    assertThat(DB.row(teaParty)).isEqualTo(first);
    DB.run("MATCH ()-[r:ATTENDED]->({name: 'Tea'}) SET r.weight = 3");
    assertThat(DB.row(teaParty).get("print")).isNotEqualTo(first.get("print"));
  }

  @Test
  void sameAsMarksTheCommunitiesThatStayTheSameFromLevelToLevel() {
    loadLesMiserables();
    DB.run("CREATE (:Person {name: 'Ann'})-[:KNOWS]->(:Person)");
    List<Map<String, Object>> island =
        DB.run(
            "CALL bands.hierarchy.summary('Person', 'KNOWS') YIELD communityId, sameAs, members,"
                + " fingerprint WHERE 'Ann' IN [p IN members | p.name] RETURN communityId, sameAs,"
                + " fingerprint");
    assertThat(island).hasSizeGreaterThan(2);
    assertThat(island.get(0)).containsEntry("sameAs", null);
    assertThat(island.subList(1, island.size()))
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("sameAs", island.get(0).get("communityId"))
                    .containsEntry("fingerprint", island.get(0).get("fingerprint")));
  }

  @Test
  void firstNewIdKeepsADeletedCommunitysIdFromStrangers() {
    String triangle = "CREATE (a:P {g: $g})-[:K]->(:P {g: $g})-[:K]->(:P {g: $g})-[:K]->(a)";
    String seeded =
        "CALL bands.hierarchy('P', 'K', {seedProperty: 'id', firstNewId: $first}) YIELD node,"
            + " communityId ";
    LongStream.range(0, 3).forEach(group -> DB.run(triangle, Map.of("g", group)));
    DB.run(seeded + "SET node.id = communityId", Map.of("first", 0));
    DB.run("MATCH (p:P {id: 2}) DETACH DELETE p");
    DB.run(triangle, Map.of("g", 3));
    String ids = seeded + "WITH * ORDER BY communityId RETURN collect(DISTINCT communityId) AS ids";
    assertThat(DB.row(ids, Map.of("first", 0))).containsEntry("ids", List.of(0L, 1L, 2L));
    assertThat(DB.row(ids, Map.of("first", 3))).containsEntry("ids", List.of(0L, 1L, 3L));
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
    assertRefused(
        "CALL bands.hierarchy('Person')",
        "bands.discover",
        "bands.hierarchy('Person', 'KNOWS'), which needs no stored result");
    assertRefused("CALL bands.hierarchy('Person', 'KNOWS', {firstNewId: -1})", "from 0 up");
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
