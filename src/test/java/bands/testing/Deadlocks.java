package bands.testing;

import bands.tools.support.Cypher;
import java.util.Map;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.TransientFailureException;

/** Runs queries that may lose a deadlock to another thread of the test. */
public final class Deadlocks {
  private static final String DEADLOCK = "(?is).*(deadlock|can't acquire).*";

  private Deadlocks() {}

  /** Returns false if the query was the victim of a deadlock. Any other failure is thrown. */
  public static boolean commits(Cypher db, String query, Map<String, Object> parameters) {
    try {
      db.run(query, parameters);
      return true;
    } catch (QueryExecutionException | TransientFailureException failure) {
      if (!failure.getMessage().matches(DEADLOCK)) {
        throw failure;
      }
      return false;
    }
  }

  /** Repeats the query after a deadlock, as a driver would. */
  public static void untilCommitted(Cypher db, String query, Map<String, Object> parameters) {
    while (!commits(db, query, parameters)) {
      Thread.yield();
    }
  }
}
