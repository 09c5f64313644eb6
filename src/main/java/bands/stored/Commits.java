package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Lets a reader wait for a commit that it may have seen half of.
 *
 * <p>Neo4j makes a commit visible property by property, and readers take no locks. So a writer
 * announces each run that it changes, with a node that it has locked. A reader whose answer does
 * not add up takes that node's lock, which outlasts the commit, and reads again. A reader whose
 * answer adds up never waits.
 */
public final class Commits {
  private static final int REMEMBERED = 16_384;
  private static final int READINGS = 5;

  private record Key(String database, String property, Run run) {}

  /** The transaction that has changed a run. */
  private static final class Writer {
    private final long id;
    private final long lockedNode;
    // The tick at which a reader saw that the transaction had ended.
    private volatile long ended = Long.MAX_VALUE;

    Writer(long id, long lockedNode) {
      this.id = id;
      this.lockedNode = lockedNode;
    }
  }

  private static final AtomicLong TICKS = new AtomicLong();
  private static final Map<Key, Writer> WRITERS = new LinkedHashMap<>();

  private final Call call;
  private final ResultProperties names;
  private final long started = TICKS.incrementAndGet();
  private boolean stale;

  private Commits(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
  }

  /**
   * Announces a change of a run, before its commit.
   *
   * @param inCaller whether the call writes in its caller's transaction
   */
  public static void announce(
      Call call, ResultProperties names, Run run, long lockedNode, boolean inCaller) {
    Key key = key(call, names, run);
    synchronized (WRITERS) {
      WRITERS.remove(key);
      WRITERS.put(key, new Writer(inCaller ? call.earlierWrites().id() : -1, lockedNode));
      if (WRITERS.size() > REMEMBERED) {
        WRITERS.remove(WRITERS.keySet().iterator().next());
      }
    }
  }

  private static Key key(Call call, ResultProperties names, Run run) {
    return new Key(call.database().databaseName(), names.band(), run.asWhole());
  }

  /** Reads until no commit can have been half visible. The reading calls {@link #doubt}. */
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

  /** What was read of this run is not all of it: nodes were deleted, or a commit was under way. */
  void doubt(Run run) {
    Writer writer;
    synchronized (WRITERS) {
      writer = WRITERS.get(key(call, names, run));
    }
    if (writer == null || writer.ended < started || writer.id == call.earlierWrites().id()) {
      return;
    }
    stale = true;
    Node node = Ids.node(call.transaction(), writer.lockedNode);
    try {
      if (node != null) {
        call.progress("waiting for a write", 0);
        call.transaction().acquireReadLock(node).release();
      }
    } catch (NotFoundException deleted) {
      // Whoever deleted the node had its lock after the writer.
    }
    writer.ended = Math.min(writer.ended, TICKS.incrementAndGet());
  }
}
