package bands.neo4j.job;

import bands.discovery.Footprint;
import bands.neo4j.config.Keys;
import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Renaming;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.result.write.WriteReport;
import bands.neo4j.result.write.WriteStart;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.Optional;
import org.neo4j.graphdb.Node;

/** Removes a stored result, for both forms of {@code bands.clear}. */
public final class ClearJob {
  /** How many nodes and arcs were selected, and what was removed from them. */
  public record Outcome(long nodeCount, long arcCount, WriteReport removed) {}

  private ClearJob() {}

  /**
   * Clears the scope that the arguments mean. A short form that finds no result removes nothing, so
   * a job can safely be run twice.
   */
  public static Outcome run(Call call, ReaderArguments arguments) {
    WriteStart start = new WriteStart(call, arguments.keys());
    boolean force = arguments.keys().get(Keys.FORCE);
    Optional<Scope> scope =
        arguments.isShort()
            ? ConsistentRead.retryIfTorn(
                call, arguments.names(), read -> storedScope(read, arguments))
            : Optional.of(arguments.longScope(call));
    if (scope.isEmpty()) {
      Optional<String> warning =
          arguments
              .names()
              .warningIfUnknown(call.transaction())
              .or(
                  () ->
                      Optional.of(
                              "These nodes hold no result, so nothing was removed. For force to"
                                  + " remove what is left over from one, give the relationships"
                                  + " too.")
                          .filter(any -> force));
      return new Outcome(0, 0, WriteReport.nothing(warning.stream().toList()));
    }
    Selection selection = Selection.of(call, scope.get(), true);
    long readingBytes = selection.unlistedBytes() + StoredNodes.bytes(selection.shape().size());
    return new Outcome(
        selection.shape().size(),
        selection.arcCount(),
        start.reserve(selection, Footprint.ASSUMED_BANDS, false, readingBytes).clear(force));
  }

  /**
   * The scope of the result on the nodes. It refuses if clearing that scope would also remove a
   * second result.
   */
  private static Optional<Scope> storedScope(ConsistentRead read, ReaderArguments arguments) {
    Call call = read.call();
    return new ResultFinder(read, arguments.selectNodes(call))
        .toWrite()
        .map(
            found -> {
              Run run = found.run();
              ResultSettings stored =
                  run.requireScope(read.names(), calls -> calls.reader(call.name()));
              // The result is removed under its new names if its labels or types have been renamed.
              ResultSettings settings =
                  Renaming.of(call, read.names(), run, stored, found.node())
                      .map(Renaming::settings)
                      .orElse(stored);
              Scope scope = arguments.scopeOf(call, settings);
              Optional<Node> other = new ResultFinder(read, scope.nodes()).nodeOfAnotherResult(run);
              if (other.isPresent()) {
                throw new Refusal(
                    String.format(
                        "The labels of this result also hold another, as on %s. The long call"
                            + " clears all nodes of the labels that it is given, whichever result"
                            + " they hold. Leave out the labels that should stay as they are: CALL"
                            + " %s",
                        Messages.describe(other.get()),
                        new LongCalls(settings, read.names().band()).reader(call.name())));
              }
              return scope;
            });
  }
}
