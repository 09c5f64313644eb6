package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.AtCommit;
import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

class StoredResultTest extends OnNeo4j {
  private static final String ALL_RINGS =
      "MATCH (a:Person) CALL bands.rings(a, %s, {maxBand: 99}) YIELD member AS b, band, position,"
          + " connected RETURN * ORDER BY a.name, b.name";

  @BeforeEach
  void load() {
    loadLesMiserables();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'Person'|false",
        "'Person'|true",
        "'*'|true",
        "COLLECT { MATCH (n) RETURN n }|false"
      })
  void allReadersAgreeOnEveryPair(String nodes, boolean indexed) {
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    if (indexed) {
      DB.run("CREATE INDEX FOR (p:Person) ON (p.bandPosition)");
      DB.run("CALL db.awaitIndexes()");
    }
    String pairs =
        "MATCH (a:Person), (b:Person) WHERE a <> b RETURN a, b, %s AS band, b.bandPosition AS"
            + " position, EXISTS { (a)--(b) } AS connected ORDER BY a.name, b.name";
    assertThat(DB.run(ALL_RINGS.formatted(nodes)))
        .hasSize(77 * 76)
        .isEqualTo(DB.run(pairs.formatted("bands.between(a, b)")))
        .isEqualTo(DB.run(pairs.formatted("bands.between(b, a)")))
        .isEqualTo(
            DB.run(
                pairs.formatted(
                    "[i IN range(0, 3) WHERE a.bandStart[i] <= b.bandPosition <="
                        + " a.bandEnd[i]][0]")));
    assertThat(DB.value("MATCH (a)-[r]->(b) WHERE r.band = bands.between(a, b) RETURN count(r)"))
        .isEqualTo(254L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a`) DETACH DELETE n //", "back\\slash \\u0060"})
  void awkwardNamesStayTextWhereAnIndexIsUsed(String name) {
    Map<String, Object> names = Map.of("name", name);
    DB.run("MATCH (n:Person) SET n:$($name)", names);
    DB.run("CALL bands.discover($name, 'KNOWS', 2, {writeProperty: $name})", names);
    try (Transaction transaction = DB.database().beginTx()) {
      transaction
          .schema()
          .indexFor(Label.label(name))
          .on(name + "Position")
          .withName("odd")
          .create();
      transaction.commit();
    }
    DB.run("CALL db.awaitIndexes()");
    assertThat(
            DB.run(
                "MATCH (a {name: 'Marius'}) CALL bands.rings(a, $name, {writeProperty: $name,"
                    + " maxBand: 1}) YIELD member RETURN member",
                names))
        .hasSize(76);
  }

  @Test
  void ringsComeInnerFirstAndLeaveOutEverybodyElse() {
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run(
        "MATCH (a {name: 'Marius'}), (b) WHERE a <> b AND bands.between(a, b) < 3 WITH a, b LIMIT 1"
            + " CREATE (b)-[:LIKES]->(a)");
    List<Map<String, Object>> rows =
        DB.run(
            "MATCH (a {name: 'Marius'}) CALL bands.rings(a, 'Person', {relationshipTypes:"
                + " ['LIKES']}) YIELD band, connected RETURN band, connected");
    assertThat(rows.stream().mapToLong(row -> (long) row.get("band")).toArray())
        .isSorted()
        .endsWith(2);
    assertThat(rows).filteredOn(row -> row.get("connected").equals(true)).hasSize(1);
  }

  @Test
  void twoResultsLiveSideBySideAndClearRestoresTheGraph() {
    DB.run("MATCH (n {name: 'Marius'}) SET n.band = 'Queen', n.bandSide = 'row'");
    Stored original = Stored.snapshot(DB);
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    Stored first = Stored.snapshot(DB);
    DB.run("CALL bands.discover('Person', 'KNOWS', 2, {writeProperty: 'other'})");
    assertThat(
            DB.value(
                "MATCH (a), (b) RETURN [max(bands.between(a, b)), max(bands.between(a, b,"
                    + " {writeProperty: 'other'}))]"))
        .isEqualTo(List.of(3L, 1L));
    assertThat(DB.row("CALL bands.clear('*', '*', {writeProperty: 'other', batchSize: 7})"))
        .containsEntry("nodePropertiesRemoved", 308L)
        .containsEntry("relationshipPropertiesRemoved", 254L);
    assertThat(Stored.snapshot(DB)).isEqualTo(first);
    DB.run("CALL bands.clear('Person', 'KNOWS')");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void clearLeavesValuesThatAreNotThePlugins() {
    DB.run(
        "MATCH (n)-[r]->() SET n.bandPosition = 'drums', n.bandStart = date('1970-01-01'),"
            + " n.bandEnd = [1.5], n.bandRun = 'marathon', r.band = 1984");
    Stored before = Stored.snapshot(DB);
    assertThat(DB.row("CALL bands.clear('*', '*')")).containsEntry("nodePropertiesRemoved", 0L);
    assertThat(Stored.snapshot(DB)).isEqualTo(before);
  }

  @Test
  void readersNeverMixTwoRuns() {
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run("MATCH (n) WHERE n.name < 'F' REMOVE n:Person SET n:Former");
    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    assertThat(
            DB.value(
                "MATCH (a:Person), (b:Former) RETURN count(bands.between(a, b)) +"
                    + " count(bands.between(b, a))"))
        .isEqualTo(0L);
    assertThat(DB.run(ALL_RINGS.formatted("'*'")))
        .isNotEmpty()
        .isEqualTo(DB.run(ALL_RINGS.formatted("'Person'")));
    assertThat(
            DB.value(
                "MATCH (a:Former) CALL bands.rings(a, '*') YIELD member RETURN collect(DISTINCT"
                    + " labels(member))"))
        .isEqualTo(List.of(List.of("Former")));
    assertRefused("CALL bands.plot('*', 'KNOWS')", "different runs");
    assertThat(DB.row("CALL bands.plot('Person', 'KNOWS')").get("svg").toString())
        .contains("Band 1")
        .doesNotContain("Band 2");
  }

  @Test
  void readersWithoutAResultSayWhatToRun() {
    assertRefused(
        "MATCH (n {name: 'Marius'}) CALL bands.rings(n, 'Person') YIELD band RETURN band",
        "no stored result",
        "Run bands.discover");
    assertRefused("CALL bands.plot('Person', 'KNOWS')", "Run bands.discover");
    assertRefused("CALL bands.rings(null, 'Person')", "node is null");
    assertThat(
            DB.value(
                "MATCH (a)-->(b) RETURN count(bands.between(a, b)) + count(bands.between(a,"
                    + " null))"))
        .isEqualTo(0L);
  }

  @Test
  void clearingAMisspeltPropertyWarnsAndRemovesNothing() {
    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    Map<String, Object> row =
        DB.row("CALL bands.clear('Person', 'KNOWS', {writeProperty: 'bamd'})");
    assertThat(row).containsEntry("nodePropertiesRemoved", 0L);
    assertThat(row.get("warnings").toString()).contains("never held", "Did you mean 'band'?");
    assertThat(DB.row("CALL bands.clear('Person', 'KNOWS')")).containsEntry("warnings", List.of());
  }

  @Test
  void aResultOutlivesTheDeletionOfItsFirstNode() {
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run("MATCH (n) WITH n ORDER BY id(n) LIMIT 1 DETACH DELETE n");
    assertThat(DB.run(ALL_RINGS.formatted("'Person'"))).hasSize(76 * 75);
    assertThat(DB.row("CALL bands.plot('Person', 'KNOWS')").get("svg").toString())
        .contains("76 nodes");
  }

  @Test
  void thePictureShowsTheStoredBandsAndKeepsCaptionsAsText() {
    DB.run("MATCH (n {name: 'Marius'}) SET n.name = $name", Map.of("name", "<script>&\"'"));
    double density =
        DB.number(
            "CALL bands.discover('Person', 'KNOWS', 3, {relationshipWeightProperty: 'weight'})"
                + " YIELD bands RETURN bands[1].density");
    Map<String, Object> row =
        DB.row(
            "CALL bands.plot('Person', 'KNOWS', {captionProperty: 'name',"
                + " relationshipWeightProperty: 'weight'})");
    String svg = (String) row.get("svg");
    assertThat(svg)
        .contains(
            "&lt;script&gt;&amp;&quot;&apos;",
            ">Valjean<",
            String.format(Locale.ROOT, "Band 1: density %.3g", density));
    assertThat(row.get("dataUri"))
        .isEqualTo(
            "data:image/svg+xml;base64,"
                + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8)));
    assertRefused("CALL bands.plot('Person', 'KNOWS', {size: 4001})", "100 to 4,000");
    assertRefused(
        "CALL bands.plot('Person', 'KNOWS', {captionProperty: 'nme'})", "Did you mean 'name'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Person", "Other"})
  void aResultStaysReadableWhenItsAnchorsIdGoesToAResultThatIsBeingWritten(String label) {
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    String people = "COLLECT { MATCH (n:Person WHERE n.name IS NOT NULL) RETURN n }";
    // Neo4j decides when to reuse an id, so the anchor node itself plays the newcomer.
    DB.run(
        "MATCH (n) WITH n ORDER BY id(n) LIMIT 1 SET n = {} REMOVE n:Person SET n:New:"
            + label
            + " FOREACH (i IN range(1, 5) | CREATE (n)-[:NEW]->(:New:"
            + label
            + "))");
    String rings =
        "UNWIND "
            + people
            + " AS a CALL bands.rings(a, 'Person', {maxBand: 3}) YIELD member, band WHERE band ="
            + " bands.between(a, member) RETURN count(*)";
    try (AtCommit stop = AtCommit.failAfter(DB, 1)) {
      assertThatThrownBy(() -> DB.run("CALL bands.discover('New', 'NEW', 2, {batchSize: 6})"))
          .hasMessageContaining("interrupted");
    }
    assertThat(DB.number(rings)).isEqualTo(76 * 75);
    assertThat(DB.row("CALL bands.plot(" + people + ", 'KNOWS')").get("svg").toString())
        .contains("76 nodes");
    assertRefused("CALL bands.plot('New', 'NEW')", "incomplete result");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.bandRun, p.bandPosition", "p.bandPosition, p.bandRun"})
  void anIndexOnRunAndPositionKeepsOtherRunsOutOfTheCost(String keys) {
    loadChain(1_000);
    DB.run("CREATE INDEX FOR (p:P) ON (" + keys + ")");
    DB.run("CALL db.awaitIndexes()");
    String discover =
        "MATCH (p:P WHERE p.i < %d) WITH p.i / 10 AS g, collect(p) AS ps CALL bands.discover(ps,"
            + " 'K', 2, {orderProperty: 'i'}) YIELD score RETURN count(*)";
    ToLongFunction<Integer> pageHits =
        nodes -> {
          DB.run(discover.formatted(nodes));
          Map<String, Object> centre = DB.row("MATCH (p:P {i: 5}) RETURN elementId(p) AS id");
          try (Transaction transaction = DB.database().beginTx()) {
            assertThat(
                    transaction
                        .execute(
                            "MATCH (p) WHERE elementId(p) = $id CALL bands.rings(p, 'P', {maxBand:"
                                + " 1}) YIELD member RETURN member",
                            centre)
                        .stream())
                .hasSize(9);
            return ((InternalTransaction) transaction)
                .kernelTransaction()
                .cursorContext()
                .getCursorTracer()
                .pins();
          }
        };
    long withTen = pageHits.applyAsLong(100);
    assertThat(pageHits.applyAsLong(1_000)).isLessThan(2 * withTen);
  }
}
