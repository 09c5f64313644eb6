package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.internal.id.IdController;
import org.neo4j.internal.id.IdGeneratorFactory;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Gives each test the one embedded Neo4j of this JVM, emptied. */
public abstract class OnNeo4j {
  protected static final Embedded DB = new Embedded(Path.of("cypher-examples"), false);

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(DB::close));
  }

  protected final Background background = new Background();

  @AfterEach
  protected void stopThreads() {
    background.close();
    assertNoThreadIsLeft();
  }

  /** Chain(n): nodes (:P {i}), each joined by :K to the next and to some of the three after it. */
  protected static void loadChain(int nodes) {
    DB.run(
        "UNWIND range(0, $n - 1) AS i CREATE (p:P {i: i}) WITH collect(p) AS ps UNWIND range(0, $n"
            + " - 1) AS i UNWIND range(1, 4) AS step WITH ps[i] AS a, ps[i + step] AS b WHERE b IS"
            + " NOT NULL AND (step = 1 OR (i * 7 + step * step) % 5 < 2) CREATE (a)-[:K]->(b)",
        Map.of("n", nodes));
  }

  /** An open transaction that has run the query. */
  protected static Transaction holding(String query) {
    Transaction transaction = DB.database().beginTx();
    transaction.execute(query).resultAsString();
    return transaction;
  }

  @BeforeEach
  protected void empty() {
    limitMemory(0);
    DB.run("SHOW CONSTRAINTS YIELD name")
        .forEach(constraint -> DB.run("DROP CONSTRAINT $name", constraint));
    DB.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 20000 ROWS");
    DB.run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 20000 ROWS");
    DB.run("SHOW RANGE INDEXES YIELD name").forEach(index -> DB.run("DROP INDEX $name", index));
    rewindIds();
  }

  /** A result depends on the order of the ids, which would depend on the tests before. */
  private static void rewindIds() {
    internal(IdController.class).maintenance();
    internal(IdGeneratorFactory.class).clearCache(true, CursorContext.NULL_CONTEXT);
    internal(IdController.class).maintenance();
  }

  private static <T> T internal(Class<T> type) {
    return ((GraphDatabaseAPI) DB.database()).getDependencyResolver().resolveDependency(type);
  }

  /** Sets the limit of each new transaction; 0 lifts it. */
  protected static void limitMemory(long bytes) {
    configure(GraphDatabaseSettings.memory_transaction_max_size, bytes);
  }

  protected static <T> void configure(Setting<T> setting, T value) {
    internal(Config.class).setDynamic(setting, value, "test");
  }

  protected static void loadLesMiserables() {
    Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1).load(DB, "Person", "KNOWS");
  }

  protected static void loadDavis() {
    DB.run(
        "LOAD CSV WITH HEADERS FROM 'file:///davis.csv' AS row MERGE (w:Woman {name: row.person})"
            + " MERGE (e:Event {name: row.event}) CREATE (w)-[:ATTENDED]->(e)");
  }

  protected static double score(String call) {
    return DB.number("CALL " + call + " YIELD score RETURN score");
  }

  /** The query fails with all of these words in its message, and changes nothing. */
  protected static void assertRefused(String query, String... words) {
    Stored before = Stored.snapshot(DB);
    assertThatThrownBy(() -> DB.run(query))
        .isInstanceOf(QueryExecutionException.class)
        .hasMessageContainingAll(words);
    assertThat(Stored.snapshot(DB)).isEqualTo(before);
  }

  private static void assertNoThreadIsLeft() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("bands-"));
  }
}
