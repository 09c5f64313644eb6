package bands.neo4j.result.write;

import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.runtime.MemoryBudget;
import bands.neo4j.runtime.Messages;
import bands.neo4j.runtime.NotWritable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;

/**
 * Carries out a plan in transactions of its own, and then removes the marks that have kept readers
 * away meanwhile.
 *
 * <p>One batch runs at a time. A commit locks the nodes of the changed relationships, and at some
 * nodes their other relationships too, so a second batch could deadlock with it even before its own
 * commit.
 *
 * <p>The memory of a batch is only estimated, and other transactions take from the same pool. So a
 * batch that does not fit is halved, and the later ones keep that size.
 */
final class BatchedWrite {

  private final WritePlan plan;
  private int batchSize;
  private final Marks marks = new Marks();
  private final WriteCounts counts = new WriteCounts();
  private long steps;
  private long stepsDone;

  BatchedWrite(WritePlan plan, int batchSize) {
    this.plan = plan;
    this.batchSize = batchSize;
  }

  WriteCounts write() {
    try (OwnTransactions transactions =
        new OwnTransactions(plan.selection.call(), OwnTransactions.PATIENCE)) {
      List<WritePlan.Pass> passes = plan.passes(true);
      steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
      passes.forEach(pass -> inBatches(transactions, pass, true));
      long[] marked = marks.inFinishingOrder(plan.target.run());
      inBatches(
          transactions,
          new WritePlan.Pass(marked, (writer, i) -> writer.nodes().finish(marked[i])),
          false);
      return counts;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private record Batch(WriteCounts counts, Marks marks) {}

  private void inBatches(OwnTransactions transactions, WritePlan.Pass pass, boolean marking) {
    int from = 0;
    while (from < pass.size()) {
      int size = Math.min(batchSize, pass.size() - from);
      plan.selection.call().progress("writing", (double) stepsDone / steps);
      int[] indexes = IntStream.range(from, from + size).toArray();
      IntArrays.mergeSort(
          indexes, (one, other) -> Long.compare(pass.ids()[one], pass.ids()[other]));
      try {
        Batch batch =
            transactions.run(
                true, size == 1, own -> fill(own, transactions::step, pass, indexes, marking));
        counts.add(batch.counts);
        batch.marks.commit();
        stepsDone += size;
        from += size;
      } catch (RuntimeException failure) {
        if (size == 1 || !MemoryBudget.isShortage(failure)) {
          throw failure;
        }
        batchSize = size / 2;
      }
    }
  }

  /** Makes the changes of one batch, without committing them. */
  private Batch fill(
      Transaction transaction, Runnable step, WritePlan.Pass pass, int[] indexes, boolean marking) {
    Marks own = new Marks(marks);
    EntityWriter writer = new EntityWriter(transaction, transaction, plan, own);
    for (int index : indexes) {
      step.run();
      plan.selection.call().check(index);
      pass.step().accept(writer, index);
    }
    writer.lockEnds(step);
    if (marking) {
      writer.nodes().markAnchorIfChanged();
    }
    return new Batch(writer.counts(), own);
  }

  /**
   * The error for a failure. If batches have been committed, it says so, and how to repair the
   * result.
   */
  private RuntimeException interrupted(RuntimeException failure) {
    if (!counts.hasChanges() && marks.isEmpty()) {
      return failure instanceof OwnTransactions.Stuck stuck ? stuck.beforeAnyChange() : failure;
    }
    String message =
        "The write was interrupted after "
            + counts.transactions
            + " transactions, which "
            + (plan.target.run() == null ? "removed " : "stored ")
            + counts.nodeProperties
            + " node properties and "
            + counts.relationshipProperties
            + " relationship properties. The result with writeProperty "
            + Messages.describe(plan.names.band())
            + " is incomplete, and readers refuse it. Run the same call again to repair it, once"
            + " the cause is removed. The cause: "
            + failure.getMessage();
    plan.selection.call().warn(message);
    return NotWritable.reworded(message, failure);
  }
}
