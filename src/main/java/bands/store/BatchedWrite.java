package bands.store;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.function.ObjIntConsumer;
import org.neo4j.graphdb.Entity;

/** Writes a change in transactions of its own: nodes, then relationships, then the anchors. */
final class BatchedWrite {
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration PATIENCE_WITH_CALLER = Duration.ofSeconds(2);

  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  private final int batchSize;
  private final LongArrayList marked = new LongArrayList();
  private boolean ownAnchorMarked;
  private Written written = Written.NOTHING;

  BatchedWrite(Selection selection, Change change, ResultProperties names, int batchSize) {
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.batchSize = batchSize;
  }

  /** Refuses if batches could not see or lock an entity, as when the caller has changed it. */
  static void requireReachable(Selection selection, int batchSize) {
    long[] relationships = selection.relationshipIds();
    int nodes = selection.nodes.size();
    try (OwnTransactions transactions = new OwnTransactions(selection.call, PATIENCE_WITH_CALLER)) {
      for (long first = 0; first < nodes + relationships.length; first += batchSize) {
        int from = (int) first;
        int to = (int) Math.min(first + batchSize, nodes + relationships.length);
        transactions.run(
            false,
            transaction -> {
              for (int i = from; i < to; i++) {
                transactions.step();
                Entity entity =
                    i < nodes
                        ? Ids.node(transaction, selection.nodes.id(i))
                        : Ids.relationship(transaction, relationships[i - nodes]);
                if (entity == null) {
                  throw unreachable("is not committed, or was just deleted");
                }
                transaction.acquireWriteLock(entity).release();
              }
              return to;
            });
      }
    } catch (OwnTransactions.Stuck locked) {
      throw unreachable("is locked");
    }
  }

  private static IllegalStateException unreachable(String problem) {
    return new IllegalStateException(
        "Cannot write in batches: a selected node or relationship "
            + problem
            + ", most likely because the calling transaction has changed it. Commit those changes"
            + " first and make the call in a query of its own, or set batchSize: 0. Nothing was"
            + " changed.");
  }

  Written write() {
    long[] nodeIds = selection.nodes.sortedIds();
    long[] relationshipIds = selection.relationshipIds();
    int total = nodeIds.length + relationshipIds.length;
    try (OwnTransactions transactions = new OwnTransactions(selection.call, PATIENCE)) {
      inBatches(
          transactions,
          total,
          (writer, i) -> {
            selection.call.step("writing", i, total);
            writer.write(i, nodeIds, relationshipIds);
          });
      // In reverse, so that the new result's own anchor, which was marked first, comes last.
      long[] anchors = marked.toLongArray();
      inBatches(
          transactions,
          anchors.length,
          (writer, i) -> writer.finishAnchor(anchors[anchors.length - 1 - i]));
      return written;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private void inBatches(
      OwnTransactions transactions, int count, ObjIntConsumer<EntityWriter> step) {
    for (long first = 0; first < count; first += batchSize) {
      int from = (int) first;
      int to = (int) Math.min(first + batchSize, count);
      EntityWriter done =
          transactions.run(
              true,
              transaction -> {
                EntityWriter writer = new EntityWriter(transaction, selection, change, names, true);
                for (int i = from; i < to; i++) {
                  transactions.step();
                  step.accept(writer, i);
                }
                markOwnAnchor(writer);
                return writer;
              });
      written = written.plus(done.written());
      marked.addAll(done.marked());
      Run run = change.run();
      ownAnchorMarked |= run != null && done.marked().contains(run.anchor());
    }
  }

  private void markOwnAnchor(EntityWriter writer) {
    Run run = change.run();
    if (run != null
        && !ownAnchorMarked
        && writer.hasChanged()
        && !writer.marked().contains(run.anchor())) {
      writer.markAnchor(run.anchor());
    }
  }

  private RuntimeException interrupted(RuntimeException failure) {
    if (written.nodeProperties() + written.relationshipProperties() == 0 && marked.isEmpty()) {
      return failure instanceof OwnTransactions.Stuck
          ? new IllegalStateException(
              failure.getMessage()
                  + " Run the call again when the transaction that holds it has ended. Nothing was"
                  + " changed.")
          : failure;
    }
    String message =
        "The write was interrupted after "
            + written.transactions()
            + " transactions, which "
            + (change.run() == null ? "removed " : "stored ")
            + written.nodeProperties()
            + " node properties and "
            + written.relationshipProperties()
            + " relationship properties. The result with writeProperty "
            + Words.describe(names.band)
            + " is incomplete, and readers refuse it. Run the same call again to repair it. The"
            + " cause: "
            + failure.getMessage();
    selection.call.warn(message);
    // Not as the cause, since Neo4j would then show that message alone.
    IllegalStateException interrupted = new IllegalStateException(message);
    interrupted.addSuppressed(failure);
    return interrupted;
  }
}
