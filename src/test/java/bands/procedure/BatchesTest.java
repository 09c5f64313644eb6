package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.AtCommit;
import bands.testing.Background;
import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.testing.Thorough;
import bands.tools.support.Samples;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

class BatchesTest extends OnNeo4j {
  private static final String QUICK = "order: 'multilevel', refinement: 'none'";
  // On one thread the batches come in a known order, so the tests can count them.
  private static final String BATCHED =
      "CALL bands.discover('Person', 'KNOWS', 4, {batchSize: 20, concurrency: 1, " + QUICK + "})";
  private static final String WHOLE =
      "CALL bands.discover('Person', 'KNOWS', 4, {batchSize: 0, " + QUICK + "})";
  private static final String LAST_RELATIONSHIP =
      "MATCH ()-[x]->() WITH x ORDER BY id(x) DESC LIMIT 1 ";

  @BeforeEach
  void load() {
    loadLesMiserables();
  }

  /** Starts the call, and returns when its batches have come to the last relationship's lock. */
  private Future<?> runUntilBlocked(String call, Transaction blocker) {
    blocker.execute(LAST_RELATIONSHIP + "SET x.lock = 1 REMOVE x.lock").close();
    Future<?> running = background.start(() -> DB.run(call));
    Background.awaitBlocked(running, "withLockedIfWrong");
    return running;
  }

  private String interrupt(String call) {
    try (Transaction blocker = DB.database().beginTx()) {
      Future<?> running = runUntilBlocked(call, blocker);
      DB.run("TERMINATE TRANSACTION $id", Map.of("id", Stored.awaitStatus(DB, "writing", running)));
      return catchThrowable(running::get).getMessage();
    }
  }

  private static void assertReadersRefuse() {
    assertThat(DB.number("MATCH (a), (b) RETURN count(bands.between(a, b))")).isZero();
    assertRefused(
        "MATCH (n {name: 'Marius'}) CALL bands.rings(n, 'Person') YIELD band RETURN band",
        "Run bands.update");
    assertRefused("CALL bands.plot('Person', 'KNOWS')", "incomplete result", "Run bands.update");
  }

  @Test
  void batchesStoreWhatOneTransactionStoresAndSkipWhatIsRight() {
    assertThat(DB.row(BATCHED))
        .containsAllEntriesOf(
            Map.of(
                "nodePropertiesWritten",
                308L,
                "relationshipPropertiesWritten",
                254L,
                "writeTransactions",
                18L));
    Stored batched = Stored.snapshot(DB);
    assertThat(DB.row(WHOLE))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("relationshipPropertiesWritten", 0L);
    assertThat(DB.row(BATCHED))
        .containsEntry("nodePropertiesWritten", 0L)
        .containsEntry("relationshipPropertiesWritten", 0L);
    DB.run(LAST_RELATIONSHIP + "REMOVE x.band");
    assertThat(DB.row(BATCHED)).containsEntry("relationshipPropertiesWritten", 1L);
    assertThat(Stored.snapshot(DB)).isEqualTo(batched);
  }

  @ParameterizedTest
  @ValueSource(strings = {BATCHED, WHOLE})
  void anInterruptedWriteIsRefusedByReadersAndRepairedByARerun(String rerun) {
    DB.run(WHOLE);
    Stored clean = Stored.snapshot(DB);
    DB.run("CALL bands.discover('Person', 'KNOWS', 2)");
    DB.run(LAST_RELATIONSHIP + "REMOVE x.band");
    assertThat(interrupt(BATCHED))
        .containsPattern("interrupted after 16 transactions, which stored [0-9]+ node properties")
        .contains("Run the same call again");
    assertReadersRefuse();
    DB.run(rerun);
    assertThat(Stored.snapshot(DB)).isEqualTo(clean);
  }

  @Test
  void anInterruptedClearIsFinishedByARerun() {
    Stored original = Stored.snapshot(DB);
    DB.run(WHOLE);
    String clear = "CALL bands.clear('Person', 'KNOWS', {batchSize: 20})";
    assertThat(interrupt(clear)).contains("which removed");
    assertReadersRefuse();
    DB.run(clear);
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void aTerminatedOrFailingWriteInTheCallersTransactionChangesNothing() {
    Stored original = Stored.snapshot(DB);
    assertThat(interrupt(WHOLE)).containsIgnoringCase("terminated");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
    assertRefused(WHOLE + " YIELD nodeCount RETURN 1 / (nodeCount - 77)", "by zero");
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE (:Person)",
        "MATCH (n {name: 'Marius'}) SET n.age = 20",
        LAST_RELATIONSHIP + "SET x.since = 1832",
        "MATCH (n {name: 'Marius'}) SET n:Student",
        "MATCH (a {name: 'Marius'}), (b {name: 'Myriel'}) CREATE (a)-[:KNOWS]->(b)"
      })
  void batchesAfterTheCallersOwnChangesFailInsteadOfHanging(String change) {
    assertRefused(
        change + " WITH count(*) AS changed " + BATCHED + " YIELD score RETURN score",
        "Cannot write in batches",
        "batchSize: 0");
  }

  /**
   * After each batch in turn, the rest fail. The old result has lost its anchor in half of the
   * cases.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          discover('Person', 'KNOWS', 4, {batchSize: 30, concurrency: 1, refinement: 'none'})
          discover('Person', 'KNOWS', 4, {batchSize: 30, concurrency: 2, refinement: 'none'})
          discover('Person', 'KNOWS', 4, {batchSize: 30, concurrency: 2, refinement: 'none', writeRelationships: false})
          clear('Person', 'KNOWS', {batchSize: 30, concurrency: 2})
          """)
  @Thorough
  void whereverAWriteStopsReadersGiveAWholeResultOrNoneAndARerunRepairsIt(String call) {
    String rings =
        "MATCH (n) WITH n ORDER BY id(n) DESC LIMIT 1 CALL bands.rings(n, 'Person', {maxBand: 9})"
            + " YIELD member, band RETURN member.name, band";
    for (boolean anchored : List.of(true, false)) {
      for (int commits = 1; ; commits++) {
        DB.run("CALL bands.discover('Person', 'KNOWS', 2, {" + QUICK + "})");
        if (!anchored) {
          DB.run("MATCH (n) SET n.bandRun = 'b1-1-ffffff'");
        }
        List<Map<String, Object>> old = DB.run(rings);
        Throwable failure;
        try (AtCommit stop = AtCommit.failAfter(DB, commits)) {
          failure = catchThrowable(() -> DB.run("CALL bands." + call));
        }
        if (failure == null) {
          assertThat(commits).isGreaterThan(3);
          break;
        }
        Throwable refusal = catchThrowable(() -> assertThat(DB.run(rings)).isEqualTo(old));
        assertThat(refusal == null && !anchored ? "Run bands.update" : String.valueOf(refusal))
            .containsPattern("Run bands.(update|discover)");
        assertRefused("CALL bands.plot('Person', 'KNOWS')", "incomplete result");
        Object rerun = DB.row("CALL bands." + call).get("warnings");
        assertThat(DB.number("MATCH ()-[r]->() WHERE r.band IS NOT NULL RETURN count(r)"))
            .as("after %d commits: %s", commits, rerun)
            .isEqualTo(call.contains("clear") || call.contains("false") ? 0 : 254);
        assertThat(DB.number("MATCH (a)-->(b) RETURN count(bands.between(a, b))"))
            .isEqualTo(call.contains("clear") ? 0 : 254);
        assertThat(DB.row("CALL bands." + call)).containsEntry("warnings", List.of());
      }
    }
  }

  @Test
  void theQueryAroundBatchesIsWarnedOfStaleValues() {
    DB.run(WHOLE);
    assertThat(
            DB.value(
                    "MATCH (p:Person {name: 'Marius'}) WHERE p.bandPosition IS NOT NULL "
                        + BATCHED
                        + " YIELD warnings RETURN warnings")
                .toString())
        .contains("a property that this query read before the call keeps its old value");
  }

  @Test
  void batchesMayFollowARead() {
    assertThat(
            DB.value(
                "MATCH (:Person {name: 'Valjean'})-[:KNOWS]-(n:Person) WITH collect(n) AS friends"
                    + " CALL bands.discover(friends, 'KNOWS', 2, {batchSize: 10}) YIELD nodeCount"
                    + " RETURN nodeCount"))
        .isEqualTo(36L);
  }

  @Test
  void nothingIsWrittenToWhatWasDeletedOrCreatedMeanwhile() throws Exception {
    try (Transaction blocker = DB.database().beginTx()) {
      blocker
          .execute("MATCH (n) WITH n ORDER BY id(n) LIMIT 1 SET n.lock = 1 REMOVE n.lock")
          .close();
      Future<Map<String, Object>> running = background.start(() -> DB.row(BATCHED));
      Stored.awaitStatus(DB, "writing", running);
      double deleted =
          DB.number(
              "MATCH (n) WITH min(id(n)) AS locked MATCH (a)-[r]-(b) WHERE a.name IN ['Gavroche',"
                  + " 'Myriel'] AND NOT locked IN [id(a), id(b)] DELETE r RETURN count(*)");
      // Neo4j frees ids once a second; any that it hands out again go to these relationships.
      for (int i = 0; i < 15; i++) {
        DB.run("CREATE (:Other)-[:KNOWS]->(:Other)");
        Thread.sleep(100);
      }
      blocker.rollback();
      assertThat(running.get().get("warnings").toString())
          .contains((long) deleted + " nodes or relationships were deleted");
    }
    assertThat(DB.number("MATCH (n:Other)-[r]-() RETURN count(r.band) + count(n.bandRun)"))
        .isZero();
    Stored.assertConsistent(DB, "Person");
  }

  @Test
  @Thorough
  void fourCallsBesideAWriterEachEndWithAConsistentResultOrAClearError() throws Exception {
    Samples.banded(400, 1).load(DB, "Other", "KNOWS");
    // A node that comes meanwhile is in some calls' selections only, and may keep an earlier run.
    DB.run("MATCH (n:Other) SET n:Lasting");
    AtomicBoolean done = new AtomicBoolean();
    Future<?> writer =
        background.start(
            () -> {
              while (!done.get()) {
                catchThrowable(
                    () ->
                        DB.run(
                            "MATCH (a:Other) WITH a ORDER BY rand() LIMIT 1 CREATE"
                                + " (a)-[:KNOWS]->(:Other {passing: true})"));
                catchThrowable(
                    () ->
                        DB.run(
                            "MATCH (n:Other {passing: true}) WITH n LIMIT 1 WHERE rand() < 0.9"
                                + " DETACH DELETE n"));
              }
              return null;
            });
    try {
      assertThat(succeededInFiveRounds()).isGreaterThanOrEqualTo(15);
    } finally {
      done.set(true);
      writer.get();
    }
  }

  private int succeededInFiveRounds() throws Exception {
    int succeeded = 0;
    for (int round = 0; round < 5; round++) {
      List<Future<Throwable>> calls =
          Stream.of(
                  "'Other', 'KNOWS', 2, {batchSize: 50, ",
                  "'Other', 'KNOWS', 3, {batchSize: 0, ",
                  "'Other', 'KNOWS', 4, {batchSize: 70, ",
                  "'Person', 'KNOWS', 4, {batchSize: 9, ")
              .map(
                  arguments ->
                      background.start(
                          () ->
                              catchThrowable(
                                  () -> DB.run("CALL bands.discover(" + arguments + QUICK + "})"))))
              .toList();
      for (Future<Throwable> call : calls) {
        Throwable failure = call.get();
        succeeded += failure == null ? 1 : 0;
        assertThat(failure == null ? "deadlock" : failure.getMessage())
            .containsPattern("(?i)deadlock|can't acquire|Run the (same )?call again");
      }
      Stored.assertConsistent(DB, "Person");
      Stored.assertConsistent(DB, "Lasting");
    }
    return succeeded;
  }
}
