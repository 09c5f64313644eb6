package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.AtCommit;
import bands.testing.OnNeo4j;
import bands.testing.Reimport;
import bands.testing.Stored;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;

/** Results whose nodes were deleted, or given other ids by an export and import. */
class ChangedIdsTest extends OnNeo4j {
  private static final int NODES = 60;
  private static final String OLD = "CALL bands.discover('P', 'K', 3, {orderProperty: 'i'})";
  private static final String NEW =
      "CALL bands.discover('P', 'K', 3, {orderProperty: 'mixed', batchSize: %d})";
  private static final List<String> OF_A_NODE =
      List.of(
          "MATCH (p:P {i: $i}) CALL bands.rings(p, 'P') YIELD member, band RETURN"
              + " collect([member.i, band]) AS answer",
          "MATCH (p:P {i: $i}) CALL bands.suggest('P', 'K', {sourceNodes: p}) YIELD candidate,"
              + " score RETURN collect([candidate.i, score]) AS answer",
          "MATCH (a:P {i: $i}), (b:P {i: $i + 2}) RETURN bands.affinity(a, b) AS answer");

  private static void loadOnHighIds() {
    loadChain(NODES);
    DB.run("MATCH (p:P) SET p.mixed = (p.i + 20) % 60");
    DB.run("UNWIND range(1, 30) AS i CREATE ()");
    Reimport.from(DB, NODES / 2, 1);
  }

  /** Each node's answers, with null for a refusal. */
  private static List<Object> answers() {
    List<Object> answers = new ArrayList<>();
    for (long node = 0; node < NODES - 2; node++) {
      for (String query : OF_A_NODE) {
        try {
          answers.add(
              DB.run(query, Map.of("i", node)).stream()
                  .findFirst()
                  .map(row -> row.get("answer"))
                  .orElse(null));
        } catch (QueryExecutionException refusal) {
          assertThat(refusal).hasMessageFindingMatch("Run bands.(update|discover)");
          answers.add(null);
        }
      }
    }
    return answers;
  }

  private static void assertWholeOrRefused(List<Object> old, List<Object> written) {
    List<Object> now = answers();
    IntStream.range(0, now.size())
        .forEach(
            i -> assertThat(now.get(i)).as("answer %d", i).isIn(null, old.get(i), written.get(i)));
    assertThat(now).containsNull();
  }

  private static void interrupt(String call, int afterCommits) {
    try (AtCommit stop = AtCommit.failAfter(DB, afterCommits)) {
      assertThatThrownBy(() -> DB.run(call)).hasMessageContaining("interrupted");
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 2", "true, 4", "false, 2", "false, 4"})
  void anInterruptedRewriteOfACopyIsRefused(boolean format1, int batches) {
    loadOnHighIds();
    DB.run(NEW.formatted(0));
    List<Object> written = answers();
    DB.run(OLD);
    if (format1) {
      long anchor = (long) DB.value("MATCH (p:P) RETURN min(id(p))");
      DB.run("MATCH (p:P) SET p.bandRun = 'b1-1-" + Long.toHexString(anchor) + "'");
    }
    List<Object> old = answers();
    Reimport.from(DB, 0, 2);
    assertThat(answers()).doesNotContainNull().isEqualTo(old);
    interrupt(NEW.formatted(6), batches);
    assertWholeOrRefused(old, written);
  }

  @Test
  void anInterruptedWriteIsStillRefusedAfterACopyAndWithoutItsAnchor() {
    loadOnHighIds();
    DB.run(NEW.formatted(0));
    List<Object> written = answers();
    DB.run(OLD);
    List<Object> old = answers();
    interrupt(NEW.formatted(10), 3);
    Reimport.from(DB, NODES / 2, 2);
    assertWholeOrRefused(old, written);
    DB.run("MATCH (p:P {mixed: 0}) DETACH DELETE p");
    assertThat(DB.run("CALL bands.list() YIELD state RETURN DISTINCT state"))
        .hasToString("[{state=incomplete}]");
    assertThat(DB.row("CALL bands.update('P')").get("configuration").toString())
        .contains("orderProperty=mixed");
    Stored.assertConsistent(DB, "P");
  }

  @Test
  void whatAnInterruptedClearOfACopyHasReachedDoesNotPassForNew() {
    loadOnHighIds();
    DB.run("CALL bands.discover('P', 'K', 3, {orderProperty: 'i', writeRelationships: false})");
    List<Object> old = answers();
    DB.run("UNWIND range(1, 30) AS i CREATE ()");
    Reimport.from(DB, 0, 2);
    DB.run(
        "MATCH (p:P) SET p.bandRun = 'b2-1-ffffff' + substring(p.bandRun, size(split(p.bandRun,"
            + " '(')[0]))");
    interrupt("CALL bands.clear('P', 'K', {batchSize: 20})", 2);
    assertThat(DB.number("MATCH (p:P) RETURN count(p.bandRun)")).isBetween(1.0, NODES - 10.0);
    assertWholeOrRefused(old, old);
  }

  @Test
  void aReaderOfACopyAnswersFromTheOldResultBesideAnOpenWrite() {
    loadOnHighIds();
    DB.run(OLD);
    Reimport.from(DB, 0, 2);
    DB.run("MATCH (p:P {i: 30}) DETACH DELETE p");
    String query =
        "CALL bands.communities('P', 'K') YIELD node, communityId RETURN node.i, communityId";
    List<Map<String, Object>> old = DB.run(query);
    try (Transaction writer = holding(NEW.formatted(0))) {
      assertThat(background.start(() -> DB.run(query)))
          .succeedsWithin(Duration.ofSeconds(10))
          .isEqualTo(old);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id(p)", "p.bandPosition", "-p.bandPosition", "p.bandPosition % 8", "p.name"})
  void theSettingsAndTheAnswersOutliveATenthOfTheNodesAndACopy(String deletedFirst) {
    loadLesMiserables();
    String weights = "relationshipWeightProperty: 'weight'";
    DB.run(
        "CALL bands.discover('Person', 'KNOWS', 4, {model: 'degreeCorrected', refinementRounds: 20,"
            + " "
            + weights
            + "})");
    String settings = "CALL bands.list() YIELD nodes, relationships, configuration, state";
    Map<String, Object> before = DB.row(settings);
    DB.run("MATCH (p:Person) WITH p ORDER BY " + deletedFirst + " LIMIT 8 DETACH DELETE p");
    List<String> readers =
        List.of(
            "CALL bands.communities('Person'%s) YIELD node, communityId, share RETURN node.name,"
                + " communityId, share",
            "CALL bands.suggest('Person'%s) YIELD node, candidate, score RETURN node.name,"
                + " candidate.name, score",
            "CALL bands.surprises('Person'%s) YIELD source, target, score RETURN source.name,"
                + " target.name, score",
            "CALL bands.matrix('Person'%s)");
    List<?> answers =
        readers.stream()
            .map(query -> DB.run(query.formatted(", 'KNOWS', {" + weights + "}")))
            .toList();
    String rings =
        "MATCH (p:Person) CALL bands.rings(p%s) YIELD member, band RETURN p.name, member.name, band"
            + " ORDER BY p.name, member.name";
    List<?> members = DB.run(rings.formatted(", 'Person'"));
    for (int copy = 0; copy < 2; copy++) {
      assertThat(DB.row(settings)).isEqualTo(before);
      assertThat(readers.stream().map(query -> DB.run(query.formatted(""))).toList())
          .isEqualTo(answers);
      assertThat(DB.run(rings.formatted(""))).isEqualTo(members);
      Reimport.from(DB, 0, copy);
    }
    DB.run("CALL bands.update('Person')");
    assertThat(DB.row(settings)).isEqualTo(before);
  }
}
