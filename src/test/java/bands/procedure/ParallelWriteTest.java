package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.AtCommit;
import bands.testing.Background;
import bands.testing.OnNeo4j;
import bands.testing.Overlaps;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;

/** Writes in batches on several threads. */
class ParallelWriteTest extends OnNeo4j {
  private static final String DISCOVER =
      "CALL bands.discover('P', 'K', 3, {orderProperty: 'i', %s})";
  private static final String IN_PARALLEL = "batchSize: 20, concurrency: 4";
  private static final String IN_ONE = "batchSize: 0";

  private static void assertWhole() {
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("whole");
    Stored.assertConsistent(DB, "P");
    assertThat(DB.number("MATCH (:P)-[r:K]->() WHERE r.band IS NULL RETURN count(r)")).isZero();
  }

  /** Runs the call, and checks that so many of its batches came to their commit together. */
  private static Map<String, Object> onThreads(int threads, String call) {
    try (Overlaps overlaps = new Overlaps(DB, threads)) {
      Map<String, Object> row = DB.row(call);
      assertThat(overlaps.together()).as(call).isEqualTo(threads);
      return row;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 | discover('P', 'K', 3, {%s})
          2 | discover('P', 'K', 3, {%s})
          4 | discover(['P', 'Q'], 'K', 3, {relationshipWeightProperty: 'w', %s})
          2 | corners('P', 'L', 'Q', 3, {%s})
          """)
  void threadsStoreAndClearWhatOneTransactionDoes(int threads, String call) {
    loadChain(200);
    DB.run(
        "MATCH (p:P) WITH collect(p) AS ps UNWIND range(0, 59) AS i CREATE (q:Q) WITH ps, q, i"
            + " UNWIND range(0, 200 / (i + 2)) AS j WITH q, ps[j] AS p, j CREATE (q)-[:L]->(p)"
            + " FOREACH (one IN CASE j WHEN 1 THEN [1] ELSE [] END | CREATE (p)-[:K]->(q))");
    DB.run("MATCH (a)-[r:K]->() SET r.w = 1 + a.i % 3");
    String keys = "batchSize: 20, concurrency: " + threads;
    Stored original = Stored.snapshot(DB);

    Map<String, Object> inBatches = onThreads(threads, "CALL bands." + call.formatted(keys));
    Stored stored = Stored.snapshot(DB);
    onThreads(threads, "CALL bands.clear('P', {" + keys + "})");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);

    Map<String, Object> inOne = DB.row("CALL bands." + call.formatted(IN_ONE));
    assertThat(Stored.snapshot(DB)).isEqualTo(stored);
    for (String count : List.of("nodePropertiesWritten", "relationshipPropertiesWritten")) {
      assertThat(inBatches).containsEntry(count, inOne.get(count));
    }
  }

  /** The nodes are right already, so whichever thread comes first must mark the result. */
  @Test
  void anUpdateWritesRelationshipsOnThreads() {
    loadChain(200);
    DB.run(DISCOVER.formatted(IN_ONE));
    DB.run("MATCH ()-[r:K]->() REMOVE r.band");
    DB.run("CALL bands.update('P', {" + IN_PARALLEL + "})");
    assertWhole();
    DB.run("MATCH (a {i: 3}), (b {i: 5}) CREATE (a)-[:K]->(:P {i: 4.5})-[:K]->(b)");
    DB.run("MATCH ()-[r:K]->() REMOVE r.band");
    onThreads(2, "CALL bands.update('P', {batchSize: 20, concurrency: 2})");
    assertWhole();
  }

  /** Each batch must mark anchors that other threads are writing, so they deadlock. */
  @Test
  void manyResultsWhoseNodesAreMixedAreReplacedAndCleared() {
    loadChain(400);
    Stored original = Stored.snapshot(DB);
    String groups =
        "MATCH (p:P) WITH p.i % 40 AS g, collect(p) AS ps CALL bands.discover(ps, 'K', 1,"
            + " {orderProperty: 'mixed'}) YIELD nodeCount RETURN count(*)";
    DB.run("MATCH (p:P) SET p.mixed = p.i * 7919 % 401");
    DB.run(groups);
    DB.run(DISCOVER.formatted(IN_PARALLEL));
    assertWhole();
    DB.run("CALL bands.clear('P')");
    DB.run(groups);
    DB.run("CALL bands.clear('P', 'K', {" + IN_PARALLEL + "})");
    DB.run("MATCH (p:P) REMOVE p.mixed");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
  }

  @Test
  void aBatchThatDeadlocksWithAnotherClientIsTriedAgain() throws Exception {
    loadChain(200);
    // Neo4j ends the transaction that holds the fewest locks, so the client takes many.
    try (Transaction client =
        holding("MATCH (p:P) WHERE p.i = 8 OR p.i >= 150 SET p.seen = true")) {
      Future<?> running = background.start(() -> DB.run(DISCOVER.formatted(IN_PARALLEL)));
      Background.awaitBlocked(running, "editSelected");
      while (DB.number("MATCH (p:P) WHERE 51 <= p.i < 140 RETURN count(p.bandRun)") < 89) {
        assertThat(running).isNotDone();
      }
      // The first thread holds this node while it waits for node 8.
      client.execute("MATCH (p:P {i: 4}) SET p.seen = true").close();
      client.commit();
      running.get();
    }
    assertWhole();
    assertThat(DB.number("MATCH (p:P) RETURN count(p.seen)")).isEqualTo(52);
  }

  /** The changes lie in the parts that different threads check. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (p:P {i: 3}) SET p.seen = true",
        "MATCH (:P {i: 150})-[r]->() SET r.seen = true",
        "MATCH (a:P {i: 3}), (b:P {i: 190}) CREATE (a)-[:K]->(b)"
      })
  void theCallersOwnChangesAreFoundByAnyThread(String change) {
    loadChain(200);
    assertRefused(
        change
            + " WITH count(*) AS changed "
            + DISCOVER.formatted(IN_PARALLEL)
            + " YIELD score RETURN score",
        "Cannot write in batches",
        "the calling transaction");
  }

  @Test
  void terminationEndsAllThreadsThatWait() {
    loadChain(200);
    try (Transaction blocker = holding("MATCH (p:P) WHERE p.i % 10 = 5 SET p.seen = true")) {
      Future<?> running = background.start(() -> DB.run(DISCOVER.formatted(IN_PARALLEL)));
      Background.awaitBlocked(running, "editSelected");
      DB.run("TERMINATE TRANSACTION $id", Map.of("id", Stored.awaitStatus(DB, "writing", running)));
      assertThat(catchThrowable(running::get)).hasMessageContaining("interrupted after 1 trans");
    }
    DB.run(DISCOVER.formatted(IN_PARALLEL));
    assertWhole();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 18})
  void aFailureCountsWhatAllThreadsHaveStored(int commits) {
    loadChain(200);
    Throwable failure;
    try (AtCommit stop = AtCommit.failAfter(DB, commits)) {
      failure = catchThrowable(() -> DB.run(DISCOVER.formatted(IN_PARALLEL)));
    }
    long bands = (long) DB.number("MATCH ()-[r]->() WHERE r.band IS NOT NULL RETURN count(r)");
    assertThat(failure).hasMessageContaining(" and " + bands + " relationship properties");
    assertThat(DB.value("CALL bands.list() YIELD state")).isEqualTo("incomplete");
    DB.run(DISCOVER.formatted(IN_PARALLEL));
    assertWhole();
  }

  /** The limit leaves room for the estimate of one batch, but not of two. */
  @Test
  void onlyAsManyThreadsWriteAsTheCallersMemoryHolds() {
    loadChain(3_000);
    limitMemory(9 << 20);
    String call = DISCOVER.formatted("batchSize: 1000, concurrency: 2");
    try (Overlaps overlaps = new Overlaps(DB, 2)) {
      DB.run(call);
      assertThat(overlaps.together()).isEqualTo(1);
    }
    limitMemory(0);
    DB.run("CALL bands.clear('P')");
    limitMemory(18 << 20);
    onThreads(2, call);
  }

  /** The pool shrinks after the first commit, as it would if other transactions took from it. */
  @Test
  void threadsThatRunShortOfMemoryGoOnAlone() {
    loadChain(6_000);
    Runnable tighten =
        () -> configure(GraphDatabaseSettings.memory_transaction_database_max_size, 12L << 20);
    try (AtCommit first = new AtCommit(DB, 1, tighten)) {
      DB.run(DISCOVER.formatted("batchSize: 2000, concurrency: 2"));
    } finally {
      configure(GraphDatabaseSettings.memory_transaction_database_max_size, 0L);
    }
    assertWhole();
  }
}
