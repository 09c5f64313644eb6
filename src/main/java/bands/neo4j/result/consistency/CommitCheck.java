package bands.neo4j.result.consistency;

import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * Collects the nodes and runs that a read depends on, and tells at its end whether a commit may
 * have changed any of them meanwhile.
 */
final class CommitCheck {
  // Only a commit that is already under way is waited for, and the largest take a few seconds.
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  private final Call call;
  private final ResultProperties names;
  private final OpenWrites.Target target;
  private final long started = OpenWrites.now();
  private final LongList nodes = new LongArrayList();
  private final Set<Run> runs = new HashSet<>();
  private boolean allNodes;

  CommitCheck(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
    target = OpenWrites.Target.of(call.database(), names);
  }

  void dependOn(long node) {
    nodes.add(node);
  }

  void dependOn(Run run) {
    runs.add(run.asWhole());
  }

  /**
   * Makes a change of any node of the read's runs matter. A read needs this if its outcome rests on
   * what it did not find.
   */
  void dependOnAllNodes() {
    allNodes = true;
  }

  /**
   * Whether no commit can have affected the read. If one may have, this returns only after that
   * commit is over.
   */
  boolean passes() {
    for (OpenWrite write : OpenWrites.of(target)) {
      if (write.id != call.earlierWrites().id() && isVisible(write)) {
        waitForCommit(write);
        return false;
      }
    }
    return runs.isEmpty()
        ? !OpenWrites.endedSince(started, target, null)
        : runs.stream().noneMatch(run -> OpenWrites.endedSince(started, target, run));
  }

  /**
   * Whether any change of the write shows on the nodes that matter. It looks from a new
   * transaction, which sees nothing that is not committed.
   */
  private boolean isVisible(OpenWrite write) {
    // A read that has met no run at all may have missed the one that is being committed.
    boolean anyNodeMatters = allNodes && (runs.isEmpty() || write.changesAny(runs));
    long[] noted = anyNodeMatters ? write.nodes() : write.nodesAmong(nodes);
    if (noted.length == 0) {
      return false;
    }
    try (Transaction committed = call.beginOwnTransaction()) {
      for (int i = 0; i < noted.length; i++) {
        call.check(i);
        Node node = Ids.node(committed, noted[i]);
        if (node != null && !write.wasHeld(noted[i], names.valuesOf(node))) {
          return true;
        }
      }
      return false;
    }
  }

  private void waitForCommit(OpenWrite write) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (write.isOpen() && System.nanoTime() - deadline < 0) {
      call.check();
      call.progress("waiting for a write", 0);
      LockSupport.parkNanos(LOOK_EVERY_NANOS);
    }
    if (write.isOpen() && !write.wasTerminated()) {
      throw new IllegalStateException(
          String.format(
              "Another transaction is changing the result with writeProperty %s, and has not"
                  + " committed within %s seconds. Run the call again when it has ended.",
              Messages.describe(names.band()), PATIENCE.toSeconds()));
    }
    OpenWrites.drop(write);
  }
}
