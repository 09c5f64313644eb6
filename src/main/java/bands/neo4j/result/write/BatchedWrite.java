package bands.neo4j.result.write;

import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.runtime.Messages;
import java.util.List;

/**
 * Carries out a plan in transactions of its own, and then removes the marks that have kept readers
 * away meanwhile.
 *
 * <p>One batch runs at a time. A commit locks the nodes of the changed relationships, and at some
 * nodes their other relationships too, so a second batch could deadlock with it even before its own
 * commit.
 */
final class BatchedWrite {

  private final WritePlan plan;
  private final int batchSize;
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
      List<WritePlan.Pass> passes = plan.passes(batchSize);
      steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
      passes.forEach(pass -> inBatches(transactions, pass, true));
      long[] marked = marks.inFinishingOrder(plan.target.run());
      inBatches(
          transactions,
          new WritePlan.Pass(marked.length, (writer, i) -> writer.nodes().finish(marked[i])),
          false);
      return counts;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private record Batch(WriteCounts counts, Marks marks) {}

  private void inBatches(OwnTransactions transactions, WritePlan.Pass pass, boolean marking) {
    for (long first = 0; first < pass.size(); first += batchSize) {
      int from = (int) first;
      int to = (int) Math.min(first + batchSize, pass.size());
      plan.selection.call().progress("writing", (double) stepsDone / steps);
      Batch batch =
          transactions.run(
              true,
              transaction -> {
                Marks own = new Marks(marks);
                EntityWriter writer = new EntityWriter(transaction, plan, own);
                for (int i = from; i < to; i++) {
                  transactions.step();
                  plan.selection.call().check(i);
                  pass.step().accept(writer, i);
                }
                writer.lockEnds(transactions::step);
                if (marking) {
                  writer.nodes().markAnchorIfChanged();
                }
                return new Batch(writer.counts(), own);
              });
      counts.add(batch.counts);
      batch.marks.commit();
      stepsDone += to - from;
    }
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
            + " is incomplete, and readers refuse it. Run the same call again to repair it. The"
            + " cause: "
            + failure.getMessage();
    plan.selection.call().warn(message);
    // The failure is not given as the cause, since Neo4j would then show that message alone.
    IllegalStateException interrupted = new IllegalStateException(message);
    interrupted.addSuppressed(failure);
    return interrupted;
  }
}
