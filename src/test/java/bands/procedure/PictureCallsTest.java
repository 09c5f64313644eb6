package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureCallsTest extends OnNeo4j {
  @Test
  void aRangeWhoseWeightsAreAllOneStillHasWeights() {
    loadChain(20);
    DB.run("MATCH (a)-[r]->() SET r.w = 1 + a.i / 10");
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    assertThat(DB.row("CALL bands.matrix('P', 'K', {relationshipWeightProperty: 'w', to: 1})"))
        .containsEntry("weighted", true)
        .containsEntry("weights", List.of(1.0, 1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 76, 0, 76, 300, false",
    "0, 76, 0, 76, 10, false",
    "10, 29, 50, 500, 300, true",
    "40, 60, 5, 45, 7, true"
  })
  void theCellsAreThoseThatCypherBins(
      int from, int to, int columnFrom, int columnTo, int bins, boolean indexed) {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4)");
    DB.run("MATCH (n {bandPosition: 12}) DETACH DELETE n");
    if (indexed) {
      DB.run("CREATE INDEX FOR (p:Person) ON (p.bandPosition)");
      DB.run("CALL db.awaitIndexes()");
    }
    Map<String, Object> keys =
        Map.of(
            "keys",
            Map.of(
                "from",
                from,
                "to",
                to,
                "columnFrom",
                columnFrom,
                "columnTo",
                columnTo,
                "bins",
                bins,
                "relationshipWeightProperty",
                "weight"));
    String call =
        "CALL bands.matrix('Person', 'KNOWS', $keys) YIELD rows, columns, cells, edges, weights ";
    assertThat(
            DB.row(
                call + "RETURN rows.count AS count, rows.from AS first, columns.to AS last", keys))
        .isEqualTo(Map.of("count", 77L, "first", (long) from, "last", Math.min(76L, columnTo)));
    assertThat(
            DB.run(
                call
                    + "UNWIND range(0, size(cells) - 1) AS i RETURN cells[i] AS cell, edges[i] AS"
                    + " edges, weights[i] AS weight",
                keys))
        .isNotEmpty()
        .isEqualTo(
            DB.run(
                call
                    + "MATCH (a)-[r]-(b) WHERE rows.from <= a.bandPosition <= rows.to AND"
                    + " columns.from <= b.bandPosition <= columns.to RETURN (a.bandPosition -"
                    + " rows.from) * rows.bins / (rows.to - rows.from + 1) * columns.bins +"
                    + " (b.bandPosition - columns.from) * columns.bins / (columns.to - columns.from"
                    + " + 1) AS cell, count(r) AS edges, sum(r.weight) AS weight ORDER BY cell",
                keys));
  }

  @Test
  void aCloseUpOfTwoKindsOfNodeHasTheirCaptionsAndStoredIntervals() {
    loadDavis();
    DB.run("MATCH (e:Event) SET e.title = e.name REMOVE e.name");
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 3)");
    String call =
        "CALL bands.matrix('*', 'ATTENDED', {from: 15, columnFrom: 2, columnTo: 4, captionProperty:"
            + " ['name', 'title', 'unused']}) YIELD rows, columns, bandEnd ";
    assertThat(
            DB.value(
                call
                    + "RETURN [rows.count, columns.count, rows.captions, columns.captions,"
                    + " bandEnd]"))
        .isEqualTo(
            DB.value(
                "RETURN [18, 14, COLLECT { MATCH (w:Woman WHERE w.bandPosition >= 15) RETURN w.name"
                    + " ORDER BY w.bandPosition }, COLLECT { MATCH (e:Event WHERE 2 <="
                    + " e.bandPosition <= 4) RETURN e.title ORDER BY e.bandPosition }, COLLECT {"
                    + " MATCH (w:Woman WHERE w.bandPosition >= 15) RETURN [x IN w.bandEnd | x]"
                    + " ORDER BY w.bandPosition }]"));
    assertThat(
            DB.row("CALL bands.plot('*', 'ATTENDED', {captionProperty: ['name', 'title']})")
                .get("svg")
                .toString())
        .contains(">E14<", ">Nora Fayette<");
    assertRefused("CALL bands.plot('*', 'ATTENDED', {layout: 'ribbon'})", "Leave layout out");
    assertThat(
            DB.value(
                "CALL bands.matrix('*', 'ATTENDED', {from: 15, to: 16}) YIELD rows, columns RETURN"
                    + " [rows.bins, columns.bins]"))
        .isEqualTo(List.of(2L, 14L));
  }

  @Test
  void oneRunAmongSeveralCanBePicked() {
    loadChain(30);
    DB.run(
        "MATCH (p:P) WITH p.i < 10 AS part, collect(p) AS ps CALL bands.discover(ps, 'K', 2) YIELD"
            + " score RETURN score");
    assertRefused("CALL bands.matrix('P', 'K')", "different runs");
    assertThat(
            DB.number(
                "MATCH (p:P {i: 20}) CALL bands.matrix('P', 'K', {run: p.bandRun}) YIELD rows"
                    + " RETURN rows.count"))
        .isEqualTo(20);
    assertRefused("CALL bands.matrix('P', 'K', {from: 25})", "Widen the range");
    assertRefused("CALL bands.matrix('P', 'K', {from: 5, to: 4})", "ends before it starts");
    assertRefused(
        "MATCH (p:P {i: 20}) CALL bands.matrix('P', 'K', {run: p.bandRun, from: 25, columnFrom: 3})"
            + " YIELD rows RETURN rows",
        "from is 25, beyond the result");
  }

  @Test
  void aCloseUpKeepsItsPositionsOnTheAxesAndNewNodesAreLeftOut() {
    loadChain(200);
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    DB.run("MATCH (p:P {i: 160}) CREATE (p)-[:K]->(:P {i: 200})");
    assertThat(
            DB.row(
                    "CALL bands.plot(COLLECT { MATCH (p:P WHERE p.i >= 150) RETURN p }, 'K',"
                        + " {layout: 'ribbon'})")
                .get("svg")
                .toString())
        .contains(">150<", ">190<", "50 nodes");
  }
}
