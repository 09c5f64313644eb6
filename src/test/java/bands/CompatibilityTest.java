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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What releases 1.0 to 1.3 promised and stored. Their own code produced the lists and values in
 * {@code src/test/resources}, so those files never change.
 */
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

  /** What release 1.2 stored for a call in which no key has its default. */
  private static final String EVERY_SETTING =
      "(n=Person,%C3%9Cnd+so&r=*&k=3&m=poisson&w=weight&d=1.0&a=max&o=fiedler&f=swap&u=7&b=heuristic&i=9&s=-1&x=false)";

  static List<String> releases() {
    return List.of("1.0", "1.1", "1.2", "1.3");
  }

  private static List<String> lines(String release, String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/release-" + release, file));
  }

  @Test
  void everySignatureColumnKeyDefaultAndJavaMemberIsStillThere() throws IOException {
    List<String> today =
        Stream.of(
                Surface.signatures(DB).flatMap(Surface::withFewerDefaults),
                Surface.keys(DB),
                Surface.javaMembers())
            .flatMap(lines -> lines)
            .toList();
    for (String release : releases()) {
      assertThat(today).as(release).containsAll(lines(release, "surface.txt"));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void noInterfaceHasGainedAMethodThatItsImplementationsLack(String release) throws IOException {
    assertThat(Surface.javaMembers().filter(member -> member.startsWith("abstract ")))
        .isSubsetOf(lines(release, "surface.txt"));
  }

  /**
   * Stores a release's weighted, degree-corrected result on Les Misérables and its corners on
   * Davis. Each node also gets the answers that the release gave about it.
   */
  private static void storeResultsOf(String release) throws IOException {
    loadLesMiserables();
    loadDavis();
    storeNodeValues(release, "results.tsv");
    DB.run(
        "MATCH (a)-[r]->(b) SET r.band = [i IN range(0, 3) WHERE a.bandStart[i] <= b.bandPosition"
            + " <= a.bandEnd[i]][0]");
  }

  private static void storeNodeValues(String release, String file) throws IOException {
    DB.run(
        "UNWIND $lines AS line WITH split(line, '\t') AS v MATCH (n {name: v[0]}) SET n.bandRun ="
            + " v[1], n.bandPosition = toInteger(v[2]), n.bandStart = toIntegerList(split(v[3],"
            + " ',')), n.bandEnd = toIntegerList(split(v[4], ',')), n.bandSide = nullIf(v[5], ''),"
            + " n.members = toInteger(v[6]), n.community = toInteger(v[7]), n.candidate = v[8],"
            + " n.levels = toIntegerList(split(v[9], ','))",
        Map.of("lines", lines(release, file)));
  }

  /** The number of the call's rows that meet the condition. */
  private static double rowsWhere(String call, String condition) {
    return DB.number("CALL bands." + call + " WHERE " + condition + " RETURN count(*)");
  }

  @Test
  void theResultsOfRelease12GiveItsAnswersInTheShortForms() throws IOException {
    storeResultsOf("1.2");
    assertThat(
            DB.number(
                "MATCH (n) WHERE n.members = COUNT { CALL bands.rings(n) YIELD member RETURN member"
                    + " } RETURN count(n)"))
        .isEqualTo(77 + 32);
    assertThat(DB.number("MATCH (a)-[r]->(b) WHERE r.band = bands.between(a, b) RETURN count(r)"))
        .isEqualTo(254 + 89);
    assertThat(
            rowsWhere(
                "communities('Person') YIELD node, communityId", "node.community = communityId"))
        .isEqualTo(77);
    Map.of("Person", 77, "Event", 32)
        .forEach(
            (label, nodes) -> {
              assertThat(
                      rowsWhere(
                          "suggest('" + label + "', {topK: 1}) YIELD node, candidate",
                          "node.candidate = candidate.name"))
                  .isEqualTo(nodes.doubleValue());
              assertThat(
                      rowsWhere(
                          "hierarchy('" + label + "') YIELD node, communityIds",
                          "node.levels = communityIds"))
                  .isEqualTo(nodes.doubleValue());
            });
    assertThat(
            DB.value(
                "CALL bands.list() YIELD procedure, nodes, columnNodes, relationships,"
                    + " configuration AS c, nodeCount, bandCount, newNodes, state WITH * ORDER BY"
                    + " procedure RETURN collect([procedure, nodes, columnNodes, relationships,"
                    + " c.model, c.relationshipWeightProperty, nodeCount, bandCount, newNodes,"
                    + " state])"))
        .hasToString(
            "[[bands.corners, [Woman], [Event], [ATTENDED], bernoulli, null, 32, 3, 0, whole],"
                + " [bands.discover, [Person], null, [KNOWS], degreeCorrected, weight, 77, 4, 0,"
                + " whole]]");
  }

  @Test
  void anUpdateLeavesTheResultsOfRelease12AsTheyAre() throws IOException {
    storeResultsOf("1.2");
    // The run is left out, because it holds a hash of the node ids, and those are new here.
    String places =
        "MATCH (n) RETURN n.bandPosition, [] + n.bandStart, [] + n.bandEnd ORDER BY n.name";
    List<Map<String, Object>> before = DB.run(places);
    for (String label : List.of("Person", "Woman")) {
      assertThat(DB.row("CALL bands.update('" + label + "')"))
          .containsEntry("relationshipPropertiesWritten", 0L)
          .containsEntry("warnings", List.of());
    }
    assertThat(DB.run(places)).isEqualTo(before);
    assertThat(DB.row("CALL bands.clear('Person')"))
        .containsEntry("nodePropertiesRemoved", 4 * 77L)
        .containsEntry("relationshipPropertiesRemoved", 254L);
  }

  /** Release 1.2 was replacing the four bands by two, and had committed two batches of 30 nodes. */
  @Test
  void aWriteThatRelease12LeftUnfinishedIsRefusedUntilAnUpdateCompletesIt() throws IOException {
    storeResultsOf("1.2");
    storeNodeValues("1.2", "interrupted.tsv");
    assertThat(DB.value("CALL bands.list('Person') YIELD state RETURN DISTINCT state"))
        .isEqualTo("incomplete");
    assertRefused("CALL bands.hierarchy('Person')", "incomplete result");
    assertThat(DB.row("CALL bands.update('Person')"))
        .containsEntry("bandCount", 2L)
        .containsEntry("addedNodes", 17L);
    assertThat(DB.value("CALL bands.list('Person') YIELD state RETURN state")).isEqualTo("whole");
    Stored.assertConsistent(DB, "Person");
  }

  @Test
  void everySettingThatRelease12StoredIsReadBack() throws IOException {
    storeResultsOf("1.2");
    DB.run(
        "MATCH (p:Person) SET p.bandRun = split(p.bandRun, '(')[0] + $settings",
        Map.of("settings", EVERY_SETTING));
    assertThat(
            DB.value(
                "CALL bands.list('Person') YIELD nodes, relationships, configuration AS c RETURN"
                    + " [nodes, relationships, c.model, c.relationshipWeightProperty,"
                    + " c.defaultWeight, c.aggregation, c.order, c.refinement, c.refinementRounds,"
                    + " c.borders, c.maxIterations, c.randomSeed, c.writeRelationships]"))
        .hasToString(
            "[[Person, Ünd so], [*], poisson, weight, 1.0, max, fiedler, swap, 7, heuristic, 9, -1,"
                + " false]");
  }

  @Test
  void theResultsOfRelease11GiveItsAnswers() throws IOException {
    storeResultsOf("1.1");
    String weights = "relationshipWeightProperty: 'weight'";
    assertThat(
            DB.number(
                "MATCH (n) WHERE n.members = COUNT { CALL bands.rings(n, '*') YIELD member RETURN"
                    + " member } RETURN count(n)"))
        .isEqualTo(77 + 32);
    assertThat(DB.number("MATCH (a)-[r]->(b) WHERE r.band = bands.between(a, b) RETURN count(r)"))
        .isEqualTo(254 + 89);
    assertThat(
            DB.number(
                "CALL bands.communities('Person', 'KNOWS', {"
                    + weights
                    + "}) YIELD node, communityId WHERE node.community = communityId RETURN"
                    + " count(*)"))
        .isEqualTo(77);
    assertThat(
            DB.number(
                "CALL bands.suggest('Person', 'KNOWS', {topK: 1, "
                    + weights
                    + "}) YIELD node, candidate WHERE node.candidate = candidate.name RETURN"
                    + " count(*)"))
        .isEqualTo(77);
    assertThat(
            DB.run(
                "CALL bands.list() YIELD procedure, nodes, relationships, configuration, nodeCount,"
                    + " bandCount, newNodes, state RETURN [procedure, nodes, relationships,"
                    + " configuration, nodeCount, bandCount, newNodes, state] AS row ORDER BY"
                    + " procedure"))
        .hasToString(
            "[{row=[bands.corners, null, null, null, 32, 3, null, whole]}, {row=[bands.discover,"
                + " null, null, null, 77, 4, null, whole]}]");
  }

  @Test
  void aResultOfFormat1NeedsTheLongFormsUntilItsNextWrite() throws IOException {
    storeResultsOf("1.1");
    assertRefused(
        "CALL bands.communities('Person')",
        "kept no settings",
        "CALL bands.communities($nodes, $relationships, {})");
    assertRefused(
        "CALL bands.update('Woman')",
        "CALL bands.corners($rowNodes, $relationships, $columnNodes, null, {order: 'stored'})");
    for (String call :
        List.of(
            "discover('Person', 'KNOWS', {order: 'stored', model: 'degreeCorrected',"
                + " relationshipWeightProperty: 'weight'})",
            "corners('Woman', 'ATTENDED', 'Event', {order: 'stored', batchSize: 10})")) {
      assertThat(DB.row("CALL bands." + call))
          .containsEntry("relationshipPropertiesWritten", 0L)
          .containsEntry("warnings", List.of());
    }
    assertThat(
            DB.number(
                "CALL bands.communities('Person') YIELD node, communityId WHERE node.community ="
                    + " communityId RETURN count(*)"))
        .isEqualTo(77);
    assertThat(DB.row("CALL bands.update('Woman')")).containsEntry("nodePropertiesWritten", 0L);
  }

  @Test
  void settingsAreStoredAsFormat2Says() {
    loadLesMiserables();
    DB.run("MATCH (p:Person) SET p:`Ünd so`");
    DB.run(
        "CALL bands.discover(['Ünd so', 'Person'], '*', 3, {relationshipWeightProperty: 'weight',"
            + " defaultWeight: 1, aggregation: 'max', order: 'fiedler', refinement: 'swap',"
            + " refinementRounds: 7, borders: 'heuristic', maxIterations: 9, randomSeed: -1,"
            + " writeRelationships: false})");
    assertThat(DB.value("MATCH (p) RETURN DISTINCT p.bandRun").toString())
        .matches("b2-[0-9a-f]+-[0-9a-f]+\\(.*")
        .endsWith(EVERY_SETTING);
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
    // Only the run differs, which gains the settings.
    assertThat(DB.row(RERUN)).containsEntry("nodePropertiesWritten", 6L);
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
