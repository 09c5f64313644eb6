package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.AtCommit;
import bands.testing.Background;
import bands.testing.OnNeo4j;
import bands.testing.Slow;
import bands.testing.Stored;
import bands.testing.Thorough;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Writes beside transactions that hold locks. */
class LocksTest extends OnNeo4j {
  // On one thread the batches come in a known order, so a lock can be taken between two of them.
  private static final String DISCOVER =
      "CALL bands.discover('Person', 'KNOWS', 4, {refinement: 'none', concurrency: 1, batchSize:"
          + " %d})";
  private static final String CLEAR =
      "CALL bands.clear('Person', 'KNOWS', {concurrency: 1, batchSize: %d})";
  // Valjean has enough relationships below to be stored as a dense node, and Napoleon has one.
  private static final List<String> BLOCKERS =
      List.of(
          "MATCH (n {name: 'Napoleon'}) SET n.name = 'N'",
          "MATCH (n {name: 'Valjean'}) SET n.name = 'V'",
          "MATCH (n {name: 'Napoleon'})-[r:KNOWS]-() SET r.weight = 9",
          "MATCH (n {name: 'Napoleon'}) CREATE (n)-[:OTHER]->()",
          "MATCH (n {name: 'Valjean'}) CREATE (n)-[:OTHER]->()",
          "MATCH (n {name: 'Valjean'})-[r:OTHER]->() DELETE r",
          "MATCH (n {name: 'Napoleon'}) DETACH DELETE n",
          "MATCH (n {name: 'Valjean'}) DETACH DELETE n");

  @BeforeEach
  void load() {
    loadLesMiserables();
    DB.run("MATCH (n {name: 'Valjean'}) UNWIND range(1, 60) AS i CREATE (n)-[:OTHER]->()");
  }

  private volatile Future<?> blocking;

  /** A batch that has just committed still holds its locks, so the next is held back meanwhile. */
  private void block(Transaction blocker, String query) {
    KernelTransactions transactions =
        ((GraphDatabaseAPI) DB.database())
            .getDependencyResolver()
            .resolveDependency(KernelTransactions.class);
    CompletableFuture<Boolean> heldBack = new CompletableFuture<>();
    blocking =
        background.start(
            () -> {
              transactions.blockNewTransactions();
              heldBack.complete(true);
              try {
                return blocker.execute(query).resultAsString();
              } finally {
                transactions.unblockNewTransactions();
              }
            });
    heldBack.join();
  }

  /** The lock is taken before the call, or between two of its batches, and is held to the end. */
  @Thorough
  @ParameterizedTest
  @CsvSource({
    "false, 0, 0",
    "false, 40, 0",
    "false, 40, 2",
    "false, 40, 8",
    "true, 0, 0",
    "true, 40, 1",
    "true, 40, 7"
  })
  void terminationEndsEveryWaitAndARerunRepairsTheResult(
      boolean clear, int batchSize, int afterCommits) throws Exception {
    String call = (clear ? CLEAR : DISCOVER).formatted(batchSize);
    DB.run(clear ? CLEAR.formatted(0) : DISCOVER.formatted(0));
    Stored wanted = Stored.snapshot(DB);
    int waits = 0;
    long longest = 0;
    for (String query : BLOCKERS) {
      DB.run(clear ? DISCOVER.formatted(0) : CLEAR.formatted(0));
      try (Transaction blocker = DB.database().beginTx();
          AtCommit at = new AtCommit(DB, afterCommits, () -> block(blocker, query))) {
        if (afterCommits == 0) {
          block(blocker, query);
          blocking.get();
        }
        Future<?> running = background.start(() -> DB.run(call));
        if (Background.waitsForLock(running, "bands.neo4j.result.write")) {
          DB.run(
              "TERMINATE TRANSACTION $id",
              Map.of("id", Stored.awaitStatus(DB, "writing", running)));
          long terminated = System.nanoTime();

          assertThat(running)
              .as(query)
              .failsWithin(Duration.ofSeconds(10))
              .withThrowableOfType(ExecutionException.class);
          longest = Math.max(longest, System.nanoTime() - terminated);
          waits++;
        }
        blocking.get();
      }
      DB.run(call);
      assertThat(Stored.snapshot(DB)).as(query).isEqualTo(wanted);
    }
    assertThat(waits).isPositive();
    System.out.println(
        waits + " waits for a lock ended at most " + longest / 1_000_000 + " ms after TERMINATE");
  }

  @Test
  @Slow
  void aWaitOnAnEndNodeRunsOut() {
    try (Transaction blocker = DB.database().beginTx();
        AtCommit at = new AtCommit(DB, 2, () -> block(blocker, BLOCKERS.get(0)))) {
      assertThatThrownBy(() -> DB.run(DISCOVER.formatted(40)))
          .hasMessageContainingAll("within 30 seconds", "Run the same call again");
    }
  }

  @Test
  void aCallerThatOnlyReadsWaitsForAnotherTransactionsLock() throws Exception {
    try (Transaction blocker = holding(BLOCKERS.get(0))) {
      Future<Object> running =
          background.start(
              () ->
                  DB.value(
                      "MATCH (p:Person) WITH collect(p) AS ps CALL bands.discover(ps, 'KNOWS', 2,"
                          + " {batchSize: 10}) YIELD nodeCount RETURN nodeCount"));
      assertThatThrownBy(() -> running.get(3, TimeUnit.SECONDS))
          .isInstanceOf(TimeoutException.class);
      blocker.commit();
      assertThat(running.get()).isEqualTo(77L);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (n {name: 'Napoleon'}) CREATE (n)-[:OTHER]->()",
        "MATCH (n {name: 'Valjean'}) CREATE (n)-[:OTHER]->()",
        "MATCH ()-[r:OTHER]->() DELETE r",
        "MATCH (n {name: 'Napoleon'}) DETACH DELETE n",
        "MATCH (n {name: 'Napoleon'})-[r]-() DELETE r"
      })
  void batchesNeverWaitForTheirCaller(String change) {
    Future<Throwable> running =
        background.start(
            () ->
                catchThrowable(
                    () ->
                        DB.run(
                            change
                                + " WITH count(*) AS changed "
                                + DISCOVER.formatted(40)
                                + " YIELD score RETURN score")));
    assertThat(running)
        .succeedsWithin(Duration.ofSeconds(20))
        .satisfiesAnyOf(
            failure -> assertThat(failure).isNull(),
            failure -> assertThat(failure).hasMessageContaining("Cannot write in batches"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void aReaderOfAPartDoesNotWaitForAnUnrelatedLock(int batchSize) {
    DB.run(DISCOVER.formatted(batchSize));
    try (Transaction other = holding("MATCH (p:Person) SET p.note = 'x'")) {
      assertThat(
              background.start(
                  () -> DB.row("CALL bands.matrix('Person', 'KNOWS', {from: 20, to: 29})")))
          .succeedsWithin(Duration.ofSeconds(20));
    }
  }

  @Test
  void aClearThatHasWaitedForAnotherWriteRemovesItsBandsToo() throws Exception {
    DB.run(DISCOVER.formatted(0));
    DB.run(CLEAR.formatted(0));
    try (Transaction writer = holding(DISCOVER.formatted(0))) {
      Future<?> clear = background.start(() -> DB.run(CLEAR.formatted(0)));
      Background.awaitBlocked(clear, "writeInCaller");
      writer.commit();
      clear.get();
    }
    assertThat(DB.number("MATCH (a)-[r]->() RETURN count(r.band) + count(a.bandRun)")).isZero();
  }
}
