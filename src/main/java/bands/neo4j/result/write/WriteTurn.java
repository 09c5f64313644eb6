package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Makes writes of the same property on the same nodes take turns. Database locks do that only
 * between single transactions; batches give theirs up at each commit, and would interleave.
 */
final class WriteTurn implements AutoCloseable {
  private static final List<WriteTurn> ACTIVE = new ArrayList<>();

  private final String database;
  private final String property;
  private final NodeIndex nodes;
  private final boolean batched;

  private WriteTurn(Selection selection, ResultProperties names, boolean batched) {
    this.database = selection.call().database().databaseName();
    this.property = names.band();
    this.nodes = selection.nodes();
    this.batched = batched;
  }

  /**
   * Waits for a limited time, since the other call may in turn be waiting for the caller's locks.
   */
  static WriteTurn await(Selection selection, ResultProperties names, boolean batched) {
    WriteTurn turn = new WriteTurn(selection, names, batched);
    long deadline = System.nanoTime() + OwnTransactions.PATIENCE.toNanos();
    while (!turn.tryStart()) {
      selection.call().check();
      selection.call().progress("waiting for another write", 0);
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException(
            "Another call is still writing "
                + Messages.describe(names.band())
                + " on some of these nodes. Run this call again when it has ended, or choose"
                + " another writeProperty. Nothing was changed.");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
    return turn;
  }

  private boolean tryStart() {
    synchronized (ACTIVE) {
      return ACTIVE.stream().noneMatch(this::conflictsWith) && ACTIVE.add(this);
    }
  }

  private boolean conflictsWith(WriteTurn other) {
    return (batched || other.batched)
        && database.equals(other.database)
        && property.equals(other.property)
        && IntStream.range(0, nodes.size())
            .anyMatch(node -> other.nodes.indexOf(nodes.id(node)) != NodeIndex.ABSENT);
  }

  @Override
  public void close() {
    synchronized (ACTIVE) {
      ACTIVE.remove(this);
    }
  }
}
