package bands;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What release 1.0 promised and stored. Its own code produced the list and the values here. */
class CompatibilityTest extends OnNeo4j {
  // For each node: its position, starts, ends and side.
  private static final String ONE_MODE =
      "[[0, [0, 0], [2, 5]], [1, [0, 0], [3, 5]], [2, [0, 0], [3, 5]], [3, [1, 0], [4, 5]], [4, [3,"
          + " 0], [5, 5]], [5, [4, 0], [5, 5]]]";
  private static final String TWO_MODE =
      "[[0, [0, 0, 0], [0, 2, 2], 'row'], [1, [0, 0, 0], [0, 1, 2], 'row'], [0, [0, 0, 0], [1, 1,"
          + " 2], 'column'], [1, [0, 0, 0], [-1, 1, 2], 'column'], [2, [0, 0, 0], [-1, -1, 2],"
          + " 'row'], [2, [0, 0, 0], [-1, 0, 2], 'column']]";
  private static final String PAIRS = "MATCH (a), (b) WHERE a.i < b.i WITH a, b ORDER BY a.i, b.i ";
  private static final String RINGS =
      "MATCH (a) CALL bands.rings(a, 'Old', {maxBand: 2}) YIELD member, band WHERE band ="
          + " bands.between(a, member) RETURN count(*)";
  private static final String RERUN = "CALL bands.discover('Old', 'R', 2, {orderProperty: 'i'})";

  @Test
  void everySignatureColumnKeyDefaultAndJavaMemberIsStillThere() throws IOException {
    assertThat(
            Stream.of(Surface.signatures(DB), Surface.keys(DB), Surface.javaMembers())
                .flatMap(lines -> lines))
        .containsAll(Files.readAllLines(Path.of("src/test/resources/release-1.0/surface.txt")));
  }

  @Test
  void noInterfaceHasGainedAMethodThatItsImplementationsLack() throws IOException {
    assertThat(Surface.javaMembers().filter(member -> member.startsWith("abstract ")))
        .isSubsetOf(Files.readAllLines(Path.of("src/test/resources/release-1.0/surface.txt")));
  }

  /** Six nodes, in the order of their ids, and eight relationships. */
  private static void store(String nodes, String run, String bands) {
    DB.run("UNWIND range(0, 5) AS i CREATE (:Old)");
    long anchor = (long) DB.value("MATCH (n) RETURN min(id(n))");
    DB.run(
        "MATCH (n) WITH n ORDER BY id(n) WITH collect(n) AS ns, "
            + nodes
            + " AS values FOREACH (i IN range(0, 5) | FOREACH (n IN [ns[i]] | SET n = {i: i,"
            + " bandPosition: values[i][0], bandStart: values[i][1], bandEnd: values[i][2],"
            + " bandSide: values[i][3], bandRun: $run})) WITH ns, [[0, 1], [0, 2], [1, 2], [2, 3],"
            + " [3, 4], [4, 5], [1, 3], [0, 5]] AS ends UNWIND range(0, 7) AS r WITH ns[ends[r][0]]"
            + " AS a, ns[ends[r][1]] AS b, r CREATE (a)-[:R {band: "
            + bands
            + "[r]}]->(b)",
        Map.of("run", run + Long.toHexString(anchor)));
  }

  private static void storeOneMode() {
    store(ONE_MODE, "b1-ff2962e63f5e920a-", "[0, 0, 0, 0, 0, 0, 0, 1]");
  }

  private static void assertCleared() {
    assertThat(DB.row("CALL bands.clear('Old', 'R')")).containsEntry("warnings", List.of());
    assertThat(DB.value("MATCH (n)-[r]-() RETURN collect(DISTINCT keys(n) + keys(r))"))
        .isEqualTo(List.of(List.of("i")));
  }

  @Test
  void aOneModeResultIsReadAndARerunChangesNoPositionOrBand() {
    storeOneMode();
    assertThat(DB.value(PAIRS + "RETURN collect(bands.between(a, b))"))
        .hasToString("[0, 0, 1, 1, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1, 0]");
    assertThat(DB.number(RINGS)).isEqualTo(30);
    assertThat(DB.row("CALL bands.plot('Old', 'R')").get("svg").toString())
        .contains("6 nodes", "7 edges");
    // Only the hash differs, since it covers the ids.
    assertThat((long) DB.row(RERUN).get("nodePropertiesWritten")).isIn(0L, 6L);
    assertCleared();
  }

  @Test
  void aStoredResultServesAsTheStartOfAnUpdate() {
    storeOneMode();
    DB.run(
        "MATCH (n:Old WHERE n.i > 3) WITH collect(n) AS last CREATE (new:Old {i: 6}) FOREACH (n IN"
            + " last | CREATE (n)-[:R]->(new))");
    assertThat(DB.row("CALL bands.discover('Old', 'R', {order: 'stored'})"))
        .containsEntry("addedNodes", 1L)
        .containsEntry("bandCount", 2L);
    assertThat(
            DB.value(
                "MATCH (n:Old WHERE n.i < 4) WITH n ORDER BY n.bandPosition RETURN collect(n.i)"))
        .hasToString("[0, 1, 2, 3]");
  }

  @Test
  void aTwoModeResultIsRead() {
    store(TWO_MODE, "c1-598b062f2098036b-", "[null, 0, 0, null, 2, 2, 1, 1]");
    assertThat(DB.value(PAIRS + "RETURN collect(coalesce(bands.between(a, b), -1))"))
        .hasToString("[-1, 0, 1, -1, 1, 0, 1, -1, 2, -1, 2, -1, 2, -1, 2]");
    assertThat(DB.number(RINGS)).isEqualTo(18);
    assertThat(DB.row("CALL bands.plot('Old', 'R')").get("svg").toString()).contains("3 × 3 nodes");
    assertCleared();
  }

  /**
   * A write that stopped among the nodes, one that stopped among the relationships, and a clear.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (n)-[r]-() REMOVE r.band WITH n WHERE n.i > 2 SET n = {i: n.i}",
        "MATCH (n)-[r]->() WHERE n.i > 1 REMOVE r.band",
        "MATCH (n) SET n = {i: n.i, bandRun: CASE n.i WHEN 0 THEN n.bandRun END}"
      })
  void anInterruptedResultIsRefusedAndCanBeRepairedOrCleared(String interruption) {
    for (boolean repair : List.of(true, false)) {
      empty();
      storeOneMode();
      DB.run("MATCH (n {i: 0}) SET n.bandRun = n.bandRun + '-pending'");
      DB.run(interruption);
      assertThat(DB.number(PAIRS + "RETURN count(bands.between(a, b))")).isZero();
      assertRefused(RINGS, "Run bands.discover");
      assertRefused("CALL bands.plot('Old', 'R')", "incomplete result");
      if (repair) {
        DB.run(RERUN);
        assertThat(DB.number(RINGS)).isEqualTo(30);
        Stored.assertConsistent(DB, "Old");
      }
      assertCleared();
    }
  }
}
