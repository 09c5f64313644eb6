package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Gives each test the one embedded Neo4j of this JVM, emptied. */
public abstract class OnNeo4j {
  protected static final Embedded DB = new Embedded(Path.of("cypher-examples"), false);

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(DB::close));
  }

  @BeforeEach
  protected void empty() {
    limitMemory(0);
    DB.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 20000 ROWS");
    DB.run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 20000 ROWS");
    DB.run("SHOW RANGE INDEXES YIELD name").forEach(index -> DB.run("DROP INDEX $name", index));
  }

  /** Sets the limit of each new transaction; 0 lifts it. */
  protected static void limitMemory(long bytes) {
    ((GraphDatabaseAPI) DB.database())
        .getDependencyResolver()
        .resolveDependency(Config.class)
        .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, bytes, "test");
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

  protected static void assertNoThreadIsLeft() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("bands-"));
  }
}
