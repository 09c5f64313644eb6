package bands.stored;

import bands.call.Call;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** For each run, the transactions of this server that are changing it, and the last that did. */
public final class Writers {
  // Beyond this many runs, the oldest whose writers have ended are forgotten.
  private static final int REMEMBERED = 16_384;
  private static final AtomicLong TICKS = new AtomicLong();
  private static final Executor IN_A_SECOND =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run);
  // Its lock guards sweepIsDue too. A list is replaced, never changed.
  private static final Map<Key, List<Writer>> BY_RUN = new LinkedHashMap<>();
  private static boolean sweepIsDue;

  record Key(String database, String property, Run run) {
    static Key of(GraphDatabaseService database, ResultProperties names, Run run) {
      return new Key(database.databaseName(), names.band(), run.asWhole());
    }
  }

  private Writers() {}

  /**
   * Announces, before its commit, that a transaction changes a run.
   *
   * @return where it must note each node that it moves into or out of the run
   */
  public static Fingerprints announce(
      Call call, ResultProperties names, Run run, long lockedNode, Transaction transaction) {
    long id = transaction.equals(call.transaction()) ? call.earlierWrites().id() : Writer.BATCH;
    Key key = Key.of(call.database(), names, run);
    synchronized (BY_RUN) {
      List<Writer> open = new ArrayList<>();
      for (Writer writer : of(key)) {
        Fingerprints soFar = writer.fingerprints();
        if (soFar != null && writer.id == id && id != Writer.BATCH) {
          // Several calls of one transaction may each take a part of the run.
          return soFar;
        } else if (soFar != null) {
          open.add(writer);
        }
      }
      Fingerprints fingerprints = new Fingerprints(key.run, names);
      open.add(new Writer(id, lockedNode, transaction, fingerprints));
      BY_RUN.remove(key);
      BY_RUN.put(key, List.copyOf(open));
      sweepSoon();
      return fingerprints;
    }
  }

  static List<Writer> of(Key key) {
    synchronized (BY_RUN) {
      return BY_RUN.getOrDefault(key, List.of());
    }
  }

  /** A number that is higher at each call, to tell what happened first. */
  static long tick() {
    return TICKS.incrementAndGet();
  }

  private static void sweepSoon() {
    if (!sweepIsDue) {
      sweepIsDue = true;
      IN_A_SECOND.execute(Writers::sweep);
    }
  }

  /** Neo4j tells a procedure nothing of a commit, and only its end frees a writer's memory. */
  private static void sweep() {
    synchronized (BY_RUN) {
      sweepIsDue = false;
      for (Iterator<List<Writer>> runs = BY_RUN.values().iterator(); runs.hasNext(); ) {
        boolean anyOpen = false;
        for (Writer writer : runs.next()) {
          anyOpen |= writer.isOpen();
        }
        if (anyOpen) {
          sweepSoon();
        } else if (BY_RUN.size() > REMEMBERED) {
          runs.remove();
        }
      }
    }
  }
}
