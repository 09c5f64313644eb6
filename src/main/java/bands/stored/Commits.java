package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import java.util.function.Function;
import java.util.function.Supplier;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Lets a reader wait for a commit that it may have seen half of.
 *
 * <p>Neo4j makes a commit visible property by property, and readers take no locks. So a {@link
 * Writer} announces each run that it changes. A reader that misses nodes of the run, or whose
 * {@link Witness} objects, reads again. If the writer is still open, the reader first takes one of
 * its locks, which outlast the commit. Any other reader never waits.
 */
final class Commits {
  static final int READINGS = 5;

  private final Call call;
  private final ResultProperties names;
  private final long started = Writers.tick();
  private boolean stale;

  private Commits(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
  }

  /**
   * Reads until no commit can have been half visible. The reading calls {@link #hear} and {@link
   * #doubt}.
   */
  static <T> T readWhole(
      Call call, ResultProperties names, Function<Commits, Supplier<T>> reading) {
    for (int attempt = 0; attempt < READINGS; attempt++) {
      long reserved = call.memory().reserved();
      Commits commits = new Commits(call, names);
      Supplier<T> answer = reading.apply(commits);
      if (!commits.stale) {
        return answer.get();
      }
      call.memory().release(call.memory().reserved() - reserved);
    }
    throw new IllegalStateException(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " kept changing while it was being read. Run the call again.");
  }

  /** Has the reading repeated. */
  void readAgain() {
    stale = true;
  }

  Witness witness(Run run) {
    return new Witness(Writers.Key.of(call.database(), names, run), started);
  }

  /** Ends a reading: has it repeated unless the witness vouches for it. */
  void hear(Witness witness) {
    if (witness.sawTornNode()) {
      doubt(witness.run());
    }
    stale |= witness.missedAWrite();
  }

  /** For a reading that lacks part of the run. Has it repeated if a commit may be the cause. */
  void doubt(Run run) {
    for (Writer writer : Writers.of(Writers.Key.of(call.database(), names, run))) {
      if (writer.id != call.earlierWrites().id() && !writer.wasKnownToHaveEnded(started)) {
        stale = true;
        await(writer);
      }
    }
  }

  private void await(Writer writer) {
    Node node = writer.isOpen() ? Ids.node(call.transaction(), writer.lockedNode) : null;
    try {
      if (node != null) {
        call.progress("waiting for a write", 0);
        call.transaction().acquireReadLock(node).release();
      }
    } catch (NotFoundException deleted) {
      // Whoever deleted the node had its lock after the writer.
    }
    writer.end();
  }
}
