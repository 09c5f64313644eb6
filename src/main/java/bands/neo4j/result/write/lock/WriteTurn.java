package bands.neo4j.result.write.lock;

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
 * Makes writes of the same property on the same nodes take turns. If each of two writes runs in one
 * transaction, the database's locks do that. But batches give up their locks at each commit, so
 * without this their changes would interleave.
 *
 * @param property the write's {@code writeProperty}
 */
public record WriteTurn(String database, String property, NodeIndex nodes, boolean batched)
    implements AutoCloseable {
  // These are the writes that have their turn, in all databases of this server.
  private static final List<WriteTurn> ACTIVE = new ArrayList<>();

  /**
   * Waits until no conflicting write is running. The wait is limited, because the other write may
   * itself be waiting for the caller's locks.
   */
  public static WriteTurn await(Selection selection, ResultProperties names, boolean batched) {
    WriteTurn turn =
        new WriteTurn(
            selection.call().database().databaseName(), names.band(), selection.nodes(), batched);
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
      // It polls instead of blocking, so that it notices a cancellation. The pause is short beside
      // a write in batches, which takes seconds.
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
