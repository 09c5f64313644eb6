package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornersTest extends OnNeo4j {
  private static final String ARGUMENTS = "('Woman', 'ATTENDED', 'Event', 3";

  @BeforeEach
  void load() {
    loadDavis();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "batchSize: 5, refinement: 'swap', borders: 'heuristic'",
        "model: 'gaussian', order: 'singular'",
        "model: 'poisson', order: 'degree'"
      })
  void allFormsAndReadersAgree(String keys) {
    String arguments = ARGUMENTS + ", {" + keys + "})";
    Stored original = Stored.snapshot(DB);
    List<Map<String, Object>> stream = DB.run("CALL bands.corners.stream" + arguments);
    double stats = score("bands.corners.stats" + arguments);
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
    Map<String, Object> row =
        DB.row(
            "CALL bands.corners"
                + arguments
                + " YIELD score, bands RETURN score, [b IN bands | b.pairs] AS pairs");
    assertThat(row.get("score")).isEqualTo(stats);
    assertThat(stream)
        .isEqualTo(
            DB.run(
                "MATCH (node) RETURN node, node.bandPosition AS position, [x IN node.bandStart | x]"
                    + " AS bandStart, [x IN node.bandEnd | x] AS bandEnd, node.bandSide AS side"
                    + " ORDER BY side DESC, position"));
    assertThat(
            DB.value(
                "MATCH (w:Woman), (e:Event) WITH bands.between(e, w) AS band, count(*) AS pairs"
                    + " ORDER BY band RETURN collect(pairs)"))
        .isEqualTo(row.get("pairs"));
    assertThat(DB.value("MATCH (w)-[r]->(e) WHERE r.band = bands.between(w, e) RETURN count(r)"))
        .isEqualTo(89L);
    assertThat(
            DB.value(
                "MATCH (a) CALL bands.rings(a, '*', {maxBand: 2}) YIELD member, band WHERE band ="
                    + " bands.between(member, a) RETURN count(*)"))
        .isEqualTo(2L * 18 * 14);
    assertThat(DB.value("MATCH (a:Woman), (b:Woman) RETURN count(bands.between(a, b))"))
        .isEqualTo(0L);
    assertThat(
            DB.row("CALL bands.plot(['Woman', 'Event'], 'ATTENDED', {captionProperty: 'name'})")
                .get("svg")
                .toString())
        .contains("18 × 14 nodes", ">E14<");
    DB.run("CALL bands.clear(['Woman', 'Event'], 'ATTENDED')");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void eachSideFollowsTheOrderProperty() {
    DB.run("MATCH (e:Event) SET e.at = toInteger(substring(e.name, 1))");
    DB.run("MATCH (w:Woman) SET w.at = date('2000-01-01') + duration({days: size(w.name)})");
    assertThat(
            DB.run("CALL bands.corners.stream" + ARGUMENTS + ", {orderProperty: 'at'}) YIELD node"))
        .isEqualTo(DB.run("MATCH (node) RETURN node ORDER BY node:Event, node.at, id(node)"));
  }

  @Test
  void directionDoesNotMatterAndRelationshipsWithinASideAreLeftAlone() {
    double before = score("bands.corners.stats" + ARGUMENTS + ")");
    DB.run(
        "MATCH (w)-[r]->(e {name: 'E8'}) CREATE (e)-[:ATTENDED]->(w), (w)-[:ATTENDED]->(w) DELETE"
            + " r");
    assertThat(score("bands.corners" + ARGUMENTS + ")")).isEqualTo(before);
    assertThat(DB.number("MATCH (:Woman)-[r]->(:Woman) RETURN count(r.band)")).isZero();
  }

  @Test
  void aOneModeRunReplacesATwoModeOne() {
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event')");
    DB.run("CALL bands.discover('*', '*', 3)");
    assertThat(DB.number("MATCH (n) RETURN count(n.bandSide)")).isZero();
  }

  @Test
  void anEmptySideIsValid() {
    DB.run("MATCH (e:Event) DETACH DELETE e");
    assertThat(DB.row("CALL bands.corners" + ARGUMENTS + ")"))
        .containsEntry("bandCount", 1L)
        .containsEntry("nodeCount", 18L);
    assertThat(DB.value("MATCH (w) RETURN DISTINCT w.bandEnd[0]")).isEqualTo(-1L);
  }

  @Test
  void whatMakesNoSenseIsRefused() {
    assertRefused(
        "CALL bands.corners('Woman', 'ATTENDED', '*')",
        "Both rowNodes and columnNodes hold node",
        "bands.discover");
    assertRefused(
        "CALL bands.corners" + ARGUMENTS + ", {order: 'fiedler'})", "'auto', 'degree', 'singular'");
    assertRefused(
        "CALL bands.corners('Woman', 'ATTENDED', 'Events')",
        "columnNodes",
        "Did you mean 'Event'?");
    DB.run("CALL bands.corners" + ARGUMENTS + ")");
    assertRefused("CALL bands.plot('Woman', 'ATTENDED')", "Select both sides");
  }
}
