package bands.write;

import bands.call.Messages;
import bands.read.Selection;
import bands.stored.ResultProperties;
import bands.stored.Run;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * Writes a change in transactions of its own: nodes, then relationships, then the anchors. One
 * batch runs at a time: writing a relationship locks its nodes, so parallel ones would deadlock.
 */
final class BatchedWrite {
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  private final int batchSize;

  private final Set<Run> met = new HashSet<>();
  private final LongArrayList marked = new LongArrayList();
  private boolean ownAnchorMarked;
  private Written written = Written.NOTHING;

  BatchedWrite(Selection selection, Change change, ResultProperties names, int batchSize) {
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.batchSize = batchSize;
  }

  Written write() {
    long[] nodeIds = selection.nodes().sortedIds();
    long[] relationshipIds = selection.relationshipIds();
    int total = nodeIds.length + relationshipIds.length;
    ObjIntConsumer<EntityWriter> step =
        (writer, i) -> {
          selection.call().step("writing", i, total);
          writer.write(i, nodeIds, relationshipIds);
        };
    try (OwnTransactions transactions = new OwnTransactions(selection.call(), PATIENCE)) {
      inBatches(transactions, total, step);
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
      OwnTransactions transactions, int total, ObjIntConsumer<EntityWriter> step) {
    for (long first = 0; first < total; first += batchSize) {
      count(commit(transactions, (int) first, (int) Math.min(first + batchSize, total), step));
    }
  }

  private EntityWriter commit(
      OwnTransactions transactions, int from, int to, ObjIntConsumer<EntityWriter> step) {
    return transactions.run(
        true,
        transaction -> {
          EntityWriter writer = new EntityWriter(transaction, selection, change, names, met);
          for (int i = from; i < to; i++) {
            transactions.step();
            step.accept(writer, i);
          }
          Run run = change.run();
          if (run != null
              && !ownAnchorMarked
              && writer.hasChanged()
              && !writer.marked().contains(run.anchor())) {
            writer.markAnchor(run.anchor());
          }
          return writer;
        });
  }

  private void count(EntityWriter committed) {
    written = written.plus(committed.written());
    marked.addAll(committed.marked());
    met.addAll(committed.met());
    Run run = change.run();
    if (run != null && committed.marked().contains(run.anchor())) {
      ownAnchorMarked = true;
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
            + Messages.describe(names.band())
            + " is incomplete, and readers refuse it. Run the same call again to repair it. The"
            + " cause: "
            + failure.getMessage();
    selection.call().warn(message);
    // Not as the cause, since Neo4j would then show that message alone.
    IllegalStateException interrupted = new IllegalStateException(message);
    interrupted.addSuppressed(failure);
    return interrupted;
  }
}
