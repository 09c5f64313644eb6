package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.gqlstatus.ErrorGqlStatusObject;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.api.query.ExecutingQuery;
import org.neo4j.kernel.impl.query.QueryExecutionMonitor;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.monitoring.Monitors;
import org.neo4j.procedure.Procedure;

/** Calls among the other clauses of one query. */
class ClausesTest extends OnNeo4j {
  @Test
  void eachClauseRunsAsIfToItsEnd() {
    Stored.assertClausesRunToTheirEnd(DB);
  }

  @Test
  void everyProcedureIsSeparatedFromWritesByEagerOperators() {
    Stream.of(
            DiscoverProcedures.class,
            CornerProcedures.class,
            ResultProcedures.class,
            InsightProcedures.class,
            AffinityProcedures.class,
            PictureProcedures.class)
        .flatMap(type -> Arrays.stream(type.getMethods()))
        .flatMap(method -> Stream.ofNullable(method.getAnnotation(Procedure.class)))
        .forEach(procedure -> assertThat(procedure.eager()).as(procedure.name()).isTrue());
  }

  @Test
  void aQueryThatOnlyReadsStreamsAllRingsInLittleMemory() {
    loadChain(500);
    DB.run("CALL bands.discover('P', 'K', 2, {orderProperty: 'i'})");
    limitMemory(2 << 20);
    assertThat(
            DB.number(
                "MATCH (p:P) CALL bands.rings(p, 'P', {maxBand: 1}) YIELD member RETURN"
                    + " count(member)"))
        .isEqualTo(500 * 499);
  }

  @Test
  void aCallSeesAndRewritesWhatAnEarlierCallOfItsTransactionWrote() {
    loadChain(30);
    assertThat(
            DB.number(
                "CALL bands.discover('P', 'K', 3) YIELD score WITH score CALL bands.discover('P',"
                    + " 'K', 2) YIELD bandCount MATCH (p:P) CALL bands.rings(p, COLLECT { MATCH"
                    + " (q:P WHERE q.i < 10) RETURN q }, {maxBand: 1}) YIELD band RETURN count(*)"))
        .isEqualTo(29 * 10);
  }

  /**
   * SHOW TRANSACTIONS counts every lock of the transaction, so asking in each call is quadratic.
   */
  @ParameterizedTest
  @CsvSource({"null, 0", "50, 1"})
  void manyCallsInOneQueryAskForTheirLocksAtMostOnce(String batchSize, int times) {
    loadChain(200);
    AtomicInteger asked = new AtomicInteger();
    QueryExecutionMonitor counter =
        new QueryExecutionMonitor() {
          @Override
          public void startProcessing(ExecutingQuery query) {
            asked.addAndGet(query.rawQueryText().startsWith("SHOW") ? 1 : 0);
          }

          @Override
          public void startExecution(ExecutingQuery query) {}

          @Override
          public void endFailure(ExecutingQuery query, Throwable failure) {}

          @Override
          public void endFailure(
              ExecutingQuery query, String reason, Status status, ErrorGqlStatusObject gql) {}

          @Override
          public void endSuccess(ExecutingQuery query) {}
        };
    Monitors monitors =
        ((GraphDatabaseAPI) DB.database())
            .getDependencyResolver()
            .resolveDependency(Monitors.class);
    monitors.addMonitorListener(counter);
    DB.run(
        "MATCH (p:P) WITH p.i / 10 AS g, collect(p) AS ps CALL bands.discover(ps, 'K', 2,"
            + " {orderProperty: 'i', batchSize: "
            + batchSize
            + "}) YIELD score RETURN count(*)");
    monitors.removeMonitorListener(counter);
    assertThat(asked).hasValue(times);
  }
}
