package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import bands.testing.Stored;
import bands.tools.support.RingsInMemory;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code bands.around} answers, in both forms. */
class AroundCallsTest extends OnNeo4j {
  private static final String MARIUS = "MATCH (s:Person {name: 'Marius'})";
  private static final String WEIGHTS = "{relationshipWeightProperty: 'weight'}";

  /** Gives each row as a list of name, ring, score and whether it is connected. */
  private static List<List<Object>> rows(String match, String arguments) {
    List<Map<String, Object>> rows =
        DB.run(
            match
                + " CALL bands.around("
                + arguments
                + ") YIELD member, ring, rank, score, connected RETURN rank, member.name AS name,"
                + " ring, score, connected");
    assertThat(rows.stream().map(row -> row.get("rank")))
        .containsExactlyElementsOf(LongStream.range(0, rows.size()).boxed().toList());
    return rows.stream()
        .map(row -> Stream.of("name", "ring", "score", "connected").map(row::get).toList())
        .toList();
  }

  private static List<Object> names(String match, String arguments) {
    return rows(match, arguments).stream().map(row -> row.get(0)).toList();
  }

  @Test
  void theLongFormNeedsNoResultWritesNothingAndGivesWhatTheEngineDoes() {
    loadLesMiserables();
    Sample sample = Sample.read(Path.of("cypher-examples", "lesmis.csv"), 2);
    List<List<Object>> expected =
        new RingsInMemory(sample.graph())
            .around(IntList.of(sample.names().indexOf("Marius")), OptionalInt.empty()).stream()
                .map(
                    member ->
                        List.<Object>of(
                            sample.names().get(member.key()),
                            (long) member.ring(),
                            member.score(),
                            member.connected()))
                .toList();
    Stored before = Stored.snapshot(DB);
    assertThat(rows(MARIUS, "s, 'Person', 'KNOWS', " + WEIGHTS))
        .hasSizeGreaterThan(19)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(Stored.snapshot(DB)).isEqualTo(before);
    assertThat(
            DB.run(
                MARIUS
                    + " CALL bands.around(s, '*', '*') YIELD member, via RETURN DISTINCT size(via)"
                    + " IN [1, 2, 3] AND all(v IN via WHERE (v)--(member)) AS right"))
        .containsExactly(Map.of("right", true));
  }

  @Test
  void everyWayToNameTheSameGraphAndSourcesGivesTheSameRows() {
    loadLesMiserables();
    List<List<Object>> expected = rows(MARIUS, "s, 'Person', 'KNOWS', " + WEIGHTS);
    for (String arguments :
        List.of(
            "[s, s], '*', '*', " + WEIGHTS,
            "{node: s}, ['Person'], ['KNOWS'], " + WEIGHTS,
            "[{node: s, weight: 0.25}], COLLECT { MATCH (p) RETURN p }, 'KNOWS', " + WEIGHTS,
            "s, 'Person', COLLECT { MATCH ()-[r]->() RETURN r }, " + WEIGHTS,
            "s, 'Person', COLLECT { MATCH (a)-[r]->(b) RETURN {source: b, target: a, weight: 1000 *"
                + " r.weight} }")) {
      assertThat(rows(MARIUS, arguments)).as(arguments).hasSameElementsAs(expected);
    }
  }

  @Test
  void theShortFormTakesTheResultsSettingsAndKeysThatAreGivenWin() {
    loadLesMiserables();
    DB.run(MARIUS + " MATCH (m {name: 'Myriel'}) CREATE (s)-[:OWES {weight: 99}]->(m)");
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run(
        "CALL bands.discover('Person', '*', 2, {writeProperty: 'all', relationshipWeightProperty:"
            + " 'weight'})");
    List<List<Object>> plain = rows(MARIUS, "s, 'Person', 'KNOWS'");
    assertThat(rows(MARIUS, "s")).isEqualTo(plain);
    assertThat(rows(MARIUS, "s, {topK: 5}")).isEqualTo(plain.subList(0, 5));
    assertThat(rows(MARIUS, "s, null, null, {topK: 5}")).isEqualTo(plain.subList(0, 5));
    assertThat(rows(MARIUS, "s, " + WEIGHTS))
        .isNotEqualTo(plain)
        .isEqualTo(rows(MARIUS, "s, 'Person', 'KNOWS', " + WEIGHTS));
    assertThat(rows(MARIUS, "s, {writeProperty: 'all'}"))
        .isEqualTo(rows(MARIUS, "s, 'Person', '*', " + WEIGHTS));
    assertThat(
            rows(
                "CALL bands.discover.stats('Person', 'KNOWS', 2) YIELD configuration " + MARIUS,
                "s, configuration"))
        .isEqualTo(plain);
  }

  @Test
  void aNodeThatIsNewerThanTheResultIsAMemberAndASource() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run(MARIUS + " CREATE (s)-[:KNOWS]->(:Guest:Person {name: 'New'})");
    assertThat(names(MARIUS, "s")).contains("New");
    assertThat(rows("MATCH (s:Guest)", "s"))
        .isNotEmpty()
        .isEqualTo(rows("MATCH (s:Guest)", "s, 'Person', 'KNOWS'"));
  }

  @Test
  void theShortFormAnswersFromAnIncompleteOrDamagedResultToo() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    List<List<Object>> expected = rows(MARIUS, "s");
    DB.run("MATCH (p) SET p.bandRun = p.bandRun + '-pending' REMOVE p.bandEnd");
    assertThat(DB.value("CALL bands.list() YIELD state RETURN state")).isNotEqualTo("complete");
    assertThat(rows(MARIUS, "s")).isEqualTo(expected);
  }

  @Test
  void topKGoesOnBeyondTheLastRing() {
    loadLesMiserables();
    List<List<Object>> rings = rows(MARIUS, "s, '*', '*', {ringCount: 2}");
    List<List<Object>> all = rows(MARIUS, "s, '*', '*', {ringCount: 2, topK: 1000}");
    assertThat(all).hasSize(76).startsWith(rings.get(0)).containsSequence(rings);
    assertThat(rings.stream().map(row -> row.get(1))).containsOnly(0L, 1L);
    assertThat(all.subList(rings.size(), 76).stream().map(row -> row.get(1))).containsOnly(2L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"discover(['Woman', 'Event'], 'ATTENDED'", "corners('Woman', 'ATTENDED', 'Event'"})
  void withTwoKindsOfNodeBothAreMembersAndTargetNodesOnlyFilters(String call) {
    loadDavis();
    DB.run("MATCH (w)-[r]->(e) SET r.weight = 1 + size(w.name + e.name) % 3");
    DB.run("CALL bands." + call + ", 3, " + WEIGHTS + ")");
    String woman = "MATCH (s:Woman) WITH s ORDER BY s.name LIMIT 1";
    List<?> events = (List<?>) DB.value("MATCH (e:Event) RETURN collect(e.name)");
    List<List<Object>> all = rows(woman, "s, {topK: 99}");
    List<List<Object>> onlyEvents =
        all.stream().filter(row -> events.contains(row.get(0))).toList();
    assertThat(all)
        .hasSize(31)
        .isEqualTo(rows(woman, "s, '*', '*', {topK: 99, relationshipWeightProperty: 'weight'}"));
    assertThat(rows(woman, "s, {topK: 9, targetNodes: 'Event'}"))
        .isEqualTo(onlyEvents.subList(0, 9));
    assertThat(rows(woman, "s, {topK: 99, targetNodes: COLLECT { MATCH (e:Event) RETURN e }}"))
        .isEqualTo(onlyEvents);
    assertThat(rows(woman, "s, {targetNodes: []}")).isEmpty();
  }

  @Test
  void directionLoopsZerosAndUnselectedNodesChangeNothing() {
    loadLesMiserables();
    List<List<Object>> expected = rows(MARIUS, "s, 'Person', 'KNOWS', " + WEIGHTS);
    DB.run(
        "MATCH (a)-[r]->(b) SET r.weight = r.weight / 2 CREATE (b)-[:KNOWS {weight:"
            + " r.weight}]->(a)");
    DB.run(
        MARIUS
            + " MATCH (m {name: 'Myriel'}) CREATE (s)-[:KNOWS {weight: 5}]->(s), (s)-[:KNOWS"
            + " {weight: 0}]->(m), (s)-[:KNOWS]->(:Pet)");
    assertThat(rows(MARIUS, "s, 'Person', 'KNOWS', " + WEIGHTS)).hasSameElementsAs(expected);
  }

  @Test
  void theHeavierOfTwoSourcesDrawsTheFirstRows() {
    loadLesMiserables();
    String two = "MATCH (a {name: 'Myriel'}), (b {name: 'Enjolras'})";
    String sources = "[{node: a, weight: %d}, {node: b, weight: %d}], '*', '*', {topK: 1}";
    assertThat(names(two, sources.formatted(50, 1)))
        .isSubsetOf(names(two, "a, '*', '*', {topK: 3}"));
    assertThat(names(two, sources.formatted(1, 50)))
        .isSubsetOf(names(two, "b, '*', '*', {topK: 5}"));
  }

  @Test
  void aHubOfFourGroupsHasAllItsNeighboursInItsRings() {
    DB.run(
        "CREATE (hub:Person {name: 'hub'}) WITH hub UNWIND range(0, 31) AS i CREATE"
            + " (hub)-[:KNOWS]->(:Person {name: toString(i), group: i / 8})");
    DB.run("MATCH (a), (b) WHERE a.group = b.group AND a.name < b.name CREATE (a)-[:KNOWS]->(b)");
    DB.run("CALL bands.discover('Person', 'KNOWS')");
    assertThat(names("MATCH (s {name: 'hub'})", "s")).hasSize(32);
  }

  @Test
  void thePublishedHubOfFourGroupsHasAllItsNeighboursInItsRings() {
    ReferenceData.sample("small/hub-of-four-groups").load(DB, "Person", "KNOWS");
    DB.run("CALL bands.discover('Person', 'KNOWS')");
    assertThat(rows("MATCH (s) WHERE COUNT { (s)--() } = 32", "s"))
        .filteredOn(row -> row.get(3).equals(true))
        .hasSize(32);
  }

  @Test
  void aHubBeyondTheBoundIsNotReadUnlessItIsASourceOrAListMustBeFilled() {
    DB.run(
        "CREATE (hub:P {name: 'hub'}) WITH hub UNWIND range(1, 3000) AS i CREATE (hub)-[:K]->(:P"
            + " {name: toString(i)})");
    String leaf = "MATCH (s {name: '7'})";
    assertThat(names(leaf, "s, 'P', 'K', {maxRelationships: 100}")).containsExactly("hub");
    assertThat(names(leaf, "s, 'P', 'K', {maxRelationships: 100, topK: 20}")).hasSize(20);
    assertThat(names(leaf, "s, 'P', 'K', {maxRelationships: 100, topK: 999}"))
        .hasSizeBetween(100, 101);
    assertThat(names(leaf, "s, 'P', 'K', {topK: 9999}")).hasSize(3_000);
    assertThat(names("MATCH (s {name: 'hub'})", "s, 'P', 'K', {maxRelationships: 1}"))
        .hasSize(3_000);
  }

  @Test
  void aThousandSourcesHaveAllTheirNeighboursAsMembers() {
    loadChain(4_000);
    assertThat(
            DB.number(
                "CALL bands.around(COLLECT { MATCH (p:P) WHERE p.i % 4 = 0 RETURN p }, 'P', 'K')"
                    + " YIELD connected WHERE connected RETURN count(*)"))
        .isEqualTo(
            DB.number("MATCH (p)--(q) WHERE p.i % 4 = 0 AND q.i % 4 > 0 RETURN count(DISTINCT q)"));
  }
}
