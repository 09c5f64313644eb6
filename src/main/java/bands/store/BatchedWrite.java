package bands.store;

import bands.graph.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;

/**
 * Writes a change in transactions of its own: nodes, then relationships, then the anchors.
 * Relationships may take several lanes, so that one batch is prepared while another commits.
 */
final class BatchedWrite {
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  private final int batchSize;
  private final int lanes;
  // Changes only while nodes are written, which takes one lane.
  private final Set<Run> met = new HashSet<>();
  private final LongArrayList marked = new LongArrayList();
  private volatile boolean ownAnchorMarked;
  private Written written = Written.NOTHING;

  BatchedWrite(
      Selection selection, Change change, ResultProperties names, int batchSize, int lanes) {
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.batchSize = batchSize;
    this.lanes = lanes;
  }

  Written write() {
    long[] nodeIds = selection.nodes.sortedIds();
    long[] relationshipIds = selection.relationshipIds();
    int total = nodeIds.length + relationshipIds.length;
    ObjIntConsumer<EntityWriter> step =
        (writer, i) -> {
          selection.call.step("writing", i, total);
          writer.write(i, nodeIds, relationshipIds);
        };
    try {
      inBatches(1, 0, nodeIds.length, step);
      inBatches(lanes, nodeIds.length, total, step);
      // In reverse, so that the new result's own anchor, which was marked first, comes last.
      long[] anchors = marked.toLongArray();
      inBatches(
          1,
          0,
          anchors.length,
          (writer, i) -> writer.finishAnchor(anchors[anchors.length - 1 - i]));
      return written;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private void inBatches(int laneCount, int from, int to, ObjIntConsumer<EntityWriter> step) {
    AtomicLong next = new AtomicLong(from);
    try (Workers workers = new Workers(laneCount, selection.call)) {
      workers.run(
          laneCount,
          lane -> {
            try (OwnTransactions transactions = new OwnTransactions(selection.call, PATIENCE)) {
              for (long first = next.getAndAdd(batchSize);
                  first < to;
                  first = next.getAndAdd(batchSize)) {
                count(
                    commit(transactions, (int) first, (int) Math.min(first + batchSize, to), step));
              }
            } finally {
              // After a failure, the other lane takes no more batches.
              next.set(to);
            }
          });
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

  private synchronized void count(EntityWriter committed) {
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
