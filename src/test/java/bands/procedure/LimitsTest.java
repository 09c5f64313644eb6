package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.testing.Thorough;
import bands.tools.support.Samples;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;

class LimitsTest extends OnNeo4j {
  private static final long MIB = 1 << 20;
  private static final String QUICK = "order: 'multilevel', refinement: 'none'";
  private static final String ENDLESS =
      "CALL bands.discover('Person', 'KNOWS', 4, {refinementRounds: 1000000})";

  /** Nodes in groups of a size, each with one relationship, and all with so many short strings. */
  private static void loadGroups(int groups, int size, int properties) {
    Map<String, Object> others =
        IntStream.range(0, properties)
            .boxed()
            .collect(Collectors.toMap(i -> "p" + i, i -> "value " + i));
    DB.run(
        "UNWIND range(0, $n - 1) AS i CREATE (a:P $others)-[:K $others]->(b:P $others) SET a.g = i"
            + " / $half, b.g = i / $half",
        Map.of("n", groups * size / 2, "half", size / 2, "others", others));
  }

  /** The limits run from where only batches fit to where one transaction does. */
  @Thorough
  @ParameterizedTest
  @CsvSource({"0, 4, 12", "20, 12, 36", "60, 28, 84"})
  void otherPropertiesCountSoNoWriteRunsOutOfMemory(int properties, int least, int most) {
    loadGroups(1, 1_000, properties);
    Set<Boolean> batched = new HashSet<>();
    for (int limit = least; limit <= most; limit += least / 2) {
      limitMemory(limit * MIB);
      batched.add(
          (long)
                  DB.row("CALL bands.discover('P', 'K', 2, {" + QUICK + "})")
                      .get("writeTransactions")
              > 1);
      assertThat(DB.row("CALL bands.clear('P', 'K')"))
          .containsEntry("nodePropertiesRemoved", 4_000L);
    }
    assertThat(batched).containsExactlyInAnyOrder(true, false);
  }

  @Test
  void anEmbeddingCountsWithItsSize() {
    loadGroups(1, 500, 0);
    DB.run("MATCH (p:P) SET p.embedding = [i IN range(1, 1536) | 1.0 / i]");
    limitMemory(10 * MIB);
    assertThat(
            DB.row("CALL bands.discover('P', 'K', 2, {" + QUICK + "})").get("warnings").toString())
        .contains("in batches");
  }

  @Test
  void theEarlierWritesOfATransactionCount() {
    loadGroups(30, 100, 20);
    limitMemory(12 * MIB);
    String query =
        "MATCH (p:P) WITH p.g AS g, collect(p) AS ps CALL bands.discover(ps, 'K', 2, {%s"
            + QUICK
            + "}) YIELD configuration RETURN collect(DISTINCT configuration.batchSize > 0)";
    assertThatThrownBy(() -> DB.run(query.formatted("batchSize: 0, ")))
        .hasMessageContainingAll("This call needs", "leave batchSize out");
    assertThat(DB.value(query.formatted(""))).isEqualTo(List.of(false, true));
    assertThat(DB.number("MATCH (p:P) RETURN count(p.bandRun)")).isEqualTo(3_000);
    assertThat(DB.row("CALL bands.clear('P', 'K', {batchSize: 100})"))
        .containsEntry("warnings", List.of());
  }

  @Test
  void aWriteTooBigForOneTransactionGoesInBatchesUnlessForbidden() {
    Samples.banded(2_000, 1).load(DB, "Person", "KNOWS");
    String estimate = "CALL bands.discover.estimate('Person', 'KNOWS', 4)";
    Map<String, Object> unlimited = DB.row(estimate);
    assertThat(unlimited)
        .containsEntry("fitsOneTransaction", true)
        .containsEntry("nodeCount", 2_000L);
    assertThat(unlimited.get("requiredMemory").toString()).contains("MiB to compute");
    limitMemory(10 * MIB);
    assertThat(DB.row(estimate)).containsEntry("fitsOneTransaction", false);
    assertThatThrownBy(() -> DB.run("CALL bands.discover('Person', 'KNOWS', 4, {batchSize: 0})"))
        .hasMessageContainingAll(
            "This call needs",
            "10.0 MiB is allowed",
            "Raise db.memory.transaction.max",
            "leave batchSize out")
        .satisfies(
            error ->
                assertThat(((QueryExecutionException) error).getStatusCode())
                    .contains("ClientError"));
    assertThat(DB.number("MATCH (n) RETURN count(n.bandRun)")).isZero();
    Map<String, Object> row = DB.row("CALL bands.discover('Person', 'KNOWS', 4, {" + QUICK + "})");
    assertThat(row.get("warnings").toString()).contains("in batches");
    assertThat(Stored.score(DB, "Person")).isCloseTo((double) row.get("score"), within(1e-6));
    assertThat(DB.row("CALL bands.clear('Person', 'KNOWS')"))
        .containsEntry("nodePropertiesRemoved", 8_000L);
  }

  @Test
  void aComputationTooBigIsRefusedInEveryFormAndTheEstimateStillAnswers() {
    DB.run("UNWIND range(1, 30000) AS i CREATE (:Person)-[:KNOWS]->(:Person)");
    limitMemory(10 * MIB);
    for (String form : List.of("discover", "discover.stats", "discover.stream", "profile")) {
      assertThatThrownBy(() -> DB.run("CALL bands." + form + "('Person', 'KNOWS', 4)"))
          .hasMessageContainingAll("bytes)", "10.0 MiB is allowed", "select fewer");
    }
    assertThat(
            (long) DB.row("CALL bands.discover.estimate('Person', 'KNOWS', 4)").get("computeBytes"))
        .isGreaterThan(10 * MIB);
  }

  @Test
  void aHierarchyCountsItsWorkAndItsSeeds() {
    loadChain(8_000);
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i', writeRelationships: false})");
    DB.run("MATCH (p:P) SET p.long = range(1, 60)");
    String count = "CALL bands.%s YIELD communityId RETURN count(*)";
    limitMemory(6 * MIB);
    assertThat(DB.number(count.formatted("hierarchy('P')"))).isEqualTo(8_000);
    assertThatThrownBy(() -> DB.run(count.formatted("hierarchy('P', {seedProperty: 'long'})")))
        .hasMessageContainingAll("6.0 MiB is allowed", "select fewer");
    limitMemory(2 * MIB);
    assertThatThrownBy(() -> DB.run(count.formatted("hierarchy.summary('P')")))
        .hasMessageContainingAll("2.0 MiB is allowed", "select fewer");
  }

  /**
   * Neo4j ends a terminated query by itself as soon as the call touches the database or reports its
   * progress. So the error alone proves nothing, and the test looks at where it was thrown. The
   * termination may arrive just after the computation, which is why there are several attempts.
   */
  @Test
  void terminationStopsAHierarchy() {
    Samples.banded(2_000, 1).load(DB, "P", "K");
    DB.run("CALL bands.discover('P', 'K', 2, {writeRelationships: false, " + QUICK + "})");
    assertThat(
            Stream.generate(this::terminateAHierarchy)
                .limit(10)
                .anyMatch(
                    trace ->
                        trace.contains("TerminationGuard.check")
                            && trace.contains("at bands.community.")))
        .as("a check inside the computation noticed the termination")
        .isTrue();
  }

  /**
   * Terminates a query while it searches for finer levels, and gives the stack trace of its error.
   */
  private String terminateAHierarchy() {
    Future<?> running =
        background.start(
            () ->
                DB.run(
                    "UNWIND range(1, 1000) AS i CALL bands.hierarchy('P') YIELD node RETURN"
                        + " count(*)"));
    DB.run(
        "TERMINATE TRANSACTION $id",
        Map.of("id", Stored.awaitStatus(DB, "bands.hierarchy: finer levels", running)));
    Throwable error = catchThrowable(running::get);
    assertThat(error).hasMessageContaining("terminated");
    return Throwables.getStackTrace(error);
  }

  @Test
  void manyCallsInOneQueryGiveTheirMemoryBack() {
    loadLesMiserables();
    limitMemory(10 * MIB);
    assertThat(
            DB.number(
                "UNWIND range(1, 100) AS i CALL bands.discover.stats('Person', 'KNOWS', 2, {"
                    + QUICK
                    + "}) YIELD score RETURN count(*)"))
        .isEqualTo(100);
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(
      strings = {
        "suggest('P', 'K', {sourceNodes: p})",
        "rings(p, 'P', {maxBand: 1})",
        "communities('P', 'K')",
        "hierarchy('P')",
        "discover.stream('P', 'K', 2, {orderProperty: 'i'})"
      })
  void callsWhoseRowsAreNotAllTakenGiveTheirMemoryBack(String call) {
    loadChain(300);
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    limitMemory(4 * MIB);
    String column = call.startsWith("rings") ? "member" : "node";
    assertThat(
            DB.number(
                "MATCH (p:P) CALL (p) { CALL bands.%s YIELD %s AS one RETURN one LIMIT 1 } RETURN count(*)"
                    .formatted(call, column)))
        .isEqualTo(300);
  }

  @Test
  void anUpdateEstimatesItsWriteForTheStoredNumberOfBands() {
    DB.run(
        "UNWIND range(0, 39) AS i CREATE (p:P {i: i}) WITH collect(p) AS ps UNWIND ps AS a UNWIND"
            + " ps AS b WITH * WHERE a.i < b.i CREATE (a)-[:K {w: 40 + a.i - b.i}]->(b)");
    DB.run(
        "CALL bands.discover('P', 'K', 30, {orderProperty: 'i', relationshipWeightProperty: 'w'})");
    String estimate =
        "CALL bands.discover.estimate('P', 'K', %s, {order: 'stored'}) YIELD writeBytes RETURN"
            + " writeBytes";
    assertThat(DB.number(estimate.formatted("null"))).isEqualTo(DB.number(estimate.formatted(30)));
  }

  @Thorough
  @ParameterizedTest
  @CsvSource({
    "reading, 12000, exact",
    "order, 12000, exact",
    "borders, 1000, heuristic",
    "refinement [0-9]+%, 1000, exact"
  })
  void terminationStopsEachPhase(String phase, int nodes, String borders) {
    Samples.banded(nodes, 1).load(DB, "Person", "KNOWS");
    String keys = "refinementRounds: 1000000, borders: '" + borders + "'";
    CompletableFuture<?> running =
        CompletableFuture.runAsync(
            () -> DB.run("CALL bands.discover('Person', 'KNOWS', 4, {" + keys + "})"));
    DB.run(
        "TERMINATE TRANSACTION $id",
        Map.of("id", Stored.awaitStatus(DB, "bands.discover: " + phase, running)));
    assertThatThrownBy(running::get).hasMessageContaining("terminated");
    assertThat(DB.number("MATCH (n) RETURN count(n.bandRun)")).isZero();
  }

  @Test
  void aTimeoutStopsTheCall() {
    loadLesMiserables();
    assertThatThrownBy(
            () ->
                DB.database()
                    .executeTransactionally(
                        ENDLESS,
                        Map.of(),
                        result -> result.resultAsString(),
                        Duration.ofMillis(200)))
        .hasMessageContaining("timeout");
  }
}
