package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.AtCommit;
import bands.testing.Background;
import bands.testing.OnNeo4j;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.api.KernelTransactionImplementation;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.lock.ResourceType;

/** Stages each state that a write passes through, where the stress test meets it by chance. */
class ReadersBesideWritesTest extends OnNeo4j {
  private static final int NODES = 40;
  private static final String OLD = "CALL bands.discover('P', 'K', 3, {orderProperty: 'i'})";
  private static final String NEW =
      "CALL bands.discover('P', 'K', 3, {orderProperty: 'mixed', batchSize: %d})";
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private enum Reader {
    RINGS(
        "MATCH (p:P {i: $i}) CALL bands.rings(p, 'P') YIELD member, band, position RETURN"
            + " collect([member.i, band, position]) AS answer"),
    SUGGEST(
        "MATCH (p:P {i: $i}) CALL bands.suggest('P', 'K', {sourceNodes: p}) YIELD candidate, score"
            + " RETURN collect([candidate.i, score]) AS answer"),
    AFFINITY(
        "MATCH (a:P {i: $i}), (b:P {i: $i + 2}) RETURN bands.affinity(a, b, {relationshipTypes:"
            + " 'K'}) AS answer"),
    RANGE(
        "CALL bands.matrix('P', 'K', {from: $i - 3, to: $i, captionProperty: 'i'}) YIELD rows,"
            + " cells, bandStart RETURN [rows, cells, bandStart] AS answer"),
    WHOLE_MATRIX("CALL bands.matrix('P', 'K') YIELD bandStart RETURN bandStart AS answer");

    private final String query;

    Reader(String query) {
      this.query = query;
    }

    Object ask(long node) {
      return DB.row(query, Map.of("i", node)).get("answer");
    }
  }

  @BeforeEach
  void load() {
    loadChain(NODES);
    DB.run("MATCH (p:P) SET p.mixed = (p.i + 20) % 40");
    DB.run(OLD);
  }

  /** The write has taken the old result's first nodes, and with them its anchor. */
  @ParameterizedTest
  @EnumSource
  void whatAnInterruptedWriteHasLeftOfTheOldResultDoesNotPassForWhole(Reader reader) {
    List<Object> old = LongStream.range(3, NODES - 2).mapToObj(reader::ask).toList();
    interrupt(NEW.formatted(10), 1);
    int refusals = 0;
    for (int node = 3; node < NODES - 2; node++) {
      try {
        assertThat(reader.ask(node)).as("node %d", node).isIn(null, old.get(node - 3));
      } catch (QueryExecutionException refusal) {
        assertThat(refusal).hasMessageContaining("Run bands.update");
        refusals++;
      }
    }
    assertThat(refusals > 0).isEqualTo(reader != Reader.AFFINITY);
  }

  /** With the constraint, the write marks the anchor, frees two positions, and takes the anchor. */
  @Test
  void neighboursThatAnInterruptedWriteHasLeftWithoutAPositionAreMissed() {
    DB.run("CREATE CONSTRAINT FOR (p:P) REQUIRE p.bandPosition IS UNIQUE");
    long anchor = (long) DB.value("MATCH (p:P) RETURN p.i ORDER BY id(p) LIMIT 1");
    long swapped = anchor < NODES / 2 ? 35 : 3;
    DB.run(
        "MATCH (p:P) SET p.mixed = CASE p.i WHEN $i THEN $i + 1 WHEN $i + 1 THEN $i ELSE p.i END",
        Map.of("i", swapped));
    interrupt(NEW.formatted(1), 4);
    assertThat(DB.number("MATCH (p:P) RETURN count(p.bandPosition)")).isEqualTo(NODES - 2);
    assertThatThrownBy(() -> Reader.SUGGEST.ask(swapped + 2))
        .hasMessageContaining("incomplete result");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSourceThatAnInterruptedWriteHasLeftBareDoesNotPassForNew(boolean firstWrite) {

    // A clear takes the relationships first, so the commit that reaches the nodes is searched for.
    String call = firstWrite ? NEW.formatted(10) : "CALL bands.clear('P', 'K', {batchSize: 10})";
    String bareNodes = "MATCH (p:P WHERE p.bandRun IS NULL) RETURN count(p)";
    int commits = 1;
    do {
      DB.run(firstWrite ? "CALL bands.clear('P', 'K')" : OLD);
      interrupt(call, commits++);
    } while (DB.number(bareNodes) == 0);
    long bare = (long) DB.value("MATCH (p:P WHERE p.bandRun IS NULL) RETURN min(p.i)");
    assertThatThrownBy(() -> Reader.SUGGEST.ask(bare)).hasMessageContaining("incomplete result");
  }

  private static void interrupt(String call, int afterCommits) {
    try (AtCommit stop = AtCommit.failAfter(DB, afterCommits)) {
      assertThatThrownBy(() -> DB.run(call)).hasMessageContaining("interrupted");
    }
  }

  @Test
  void aWriteOfAnotherPartDoesNotHideOneThatIsStillOpen() {
    String clear =
        "MATCH (p:P WHERE p.i > 35) WITH collect(p) AS ps CALL bands.clear(ps, 'K') YIELD nodeCount"
            + " RETURN nodeCount";
    String reorder =
        "MATCH (p:P WHERE p.i < 30) WITH collect(p) AS ps CALL bands.discover(ps, 'K', 3,"
            + " {orderProperty: 'mixed'}) YIELD score RETURN score";
    try (Transaction writer = holding(reorder)) {
      DB.run(clear);
      String pair = "MATCH (a:P {i: 2}), (b:P {i: 3}) RETURN bands.between(a, b) AS band";
      assertThat(DB.row(pair)).doesNotContainValue(null);
      reveal(writer, "bandPosition");
      assertThat(DB.row(pair)).containsEntry("band", null);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANGE")
  void anOpenWriteKeepsNoReaderOfAWholeResultWaiting(Reader reader) {
    DB.run("MATCH (p:P {i: 10}) CREATE (p)-[:K]->(:Outsider)");
    Object old = reader.ask(10);
    try (Transaction writer = holding(NEW.formatted(0))) {
      assertThat(background.start(() -> reader.ask(10))).succeedsWithin(PATIENCE).isEqualTo(old);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "RINGS, bandPosition",
    "RINGS, bandRun",
    "SUGGEST, bandPosition",
    "SUGGEST, bandRun",
    "RANGE, bandPosition",
    "WHOLE_MATRIX, bandStart"
  })
  void aReaderThatSeesPartOfACommitWaitsForTheRest(Reader reader, String property) {
    Future<Object> answer;
    try (Transaction writer = holding(NEW.formatted(0))) {
      reveal(writer, property);
      answer = background.start(() -> reader.ask(10));
      Background.awaitBlocked(answer, "bands.neo4j.result.consistency");
      writer.commit();
    }
    assertThat(answer).succeedsWithin(PATIENCE).isEqualTo(reader.ask(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"between", "affinity"})
  void aPairHasNoAnswerWhilePartOfItsCommitIsVisible(String function) {
    String pair = "MATCH (a:P {i: 2}), (b:P {i: 3}) RETURN bands." + function + "(a, b) AS answer";
    Map<String, Object> old = DB.row(pair);
    try (Transaction writer = holding(NEW.formatted(0))) {
      assertThat(DB.row(pair)).isEqualTo(old).doesNotContainValue(null);
      reveal(writer, "bandPosition");
      assertThat(DB.row(pair)).containsEntry("answer", null);
      assertThat(writer.execute(pair).next()).doesNotContainValue(null);
    }
  }

  /**
   * Shows other transactions one property of an open write, as Neo4j does in the middle of the
   * commit. The first node stays as it is, and locked.
   */
  private static void reveal(Transaction writer, String property) {
    var locks =
        ((KernelTransactionImplementation) ((InternalTransaction) writer).kernelTransaction())
            .lockClient();
    List<Map<String, Object>> values =
        writer
            .execute(
                "MATCH (p:P) WITH p ORDER BY id(p) SKIP 1 RETURN id(p) AS id, p[$key] AS value",
                Map.of("key", property))
            .stream()
            .toList();
    for (Map<String, Object> value : values) {
      long id = (long) value.get("id");
      // A lock is held as often as it was taken.
      while (catchThrowable(() -> locks.releaseExclusive(ResourceType.NODE, id)) == null) {
        Thread.onSpinWait();
      }
    }
    DB.run(
        "UNWIND $values AS row MATCH (p) WHERE id(p) = row.id SET p." + property + " = row.value",
        Map.of("values", values));
  }
}
