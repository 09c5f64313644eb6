package bands.procedure;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.MemoryBudget;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/**
 * The base of the classes that carry procedures. It holds what Neo4j injects, all of which the
 * default sandbox allows, and the descriptions of the arguments that many procedures share.
 */
public abstract class Procedures {
  static final String NODES = "A label, a list of labels, '*' or a list of nodes.";
  static final String RELATIONSHIPS =
      "A type, a list of types, '*', a list of relationships or a list of {source, target, weight}"
          + " maps.";
  static final String OR_SHORT =
      RELATIONSHIPS
          + " Left out, the call uses the result's own labels, types and weights, and a map in this"
          + " place is the configuration.";
  static final String K =
      "The number of bands, 1 to 100. Null chooses it. A map in this place is the configuration.";

  @Context public Transaction transaction;
  @Context public GraphDatabaseService database;
  @Context public TerminationGuard guard;
  @Context public StatusDetailsAccessor status;
  @Context public ProcedureCallContext context;
  @Context public Log log;

  Procedures() {}

  /** Runs a procedure's body. Its memory stays reserved until Cypher has taken the last row. */
  final <T> Stream<T> run(String name, Function<Call, Stream<T>> body) {
    Call call =
        new Call(name, new Call.Services(transaction, database, guard, status, context, log));
    try {
      return body.apply(call).onClose(call::close);
    } catch (RuntimeException | Error failure) {
      call.close();
      if (MemoryBudget.isShortage(failure)) {
        // Drivers would retry Neo4j's own error, and fail again.
        throw new IllegalStateException(
            "The call ran out of transaction memory. Run it when the database is less busy, raise"
                + " the limit that the cause names, or give a write a batchSize. The cause: "
                + failure.getMessage());
      }
      throw failure;
    }
  }

  /** Runs the body of a procedure that gives exactly one row. */
  final <T> Stream<T> runForRow(String name, Function<Call, T> body) {
    return run(name, call -> Stream.of(body.apply(call)));
  }
}
