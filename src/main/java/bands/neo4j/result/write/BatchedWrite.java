package bands.neo4j.result.write;

import bands.neo4j.runtime.Messages;
import java.util.List;

/**
 * Takes a plan's steps in transactions of its own, and then removes the pending marks. One batch
 * runs at a time. A commit locks the relationships' nodes and, at some nodes, their other
 * relationships, so even a batch that is only being filled can deadlock with it.
 */
final class BatchedWrite {

  private final WritePlan plan;
  private final int batchSize;
  private final Marks marks = new Marks();
  private final Written written = new Written();
  private long steps;
  private long stepsDone;

  BatchedWrite(WritePlan plan, int batchSize) {
    this.plan = plan;
    this.batchSize = batchSize;
  }

  Written write() {
    try (OwnTransactions transactions =
        new OwnTransactions(plan.selection.call(), OwnTransactions.PATIENCE)) {
      List<WritePlan.Pass> passes = plan.passes(batchSize);
      steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
      passes.forEach(pass -> inBatches(transactions, pass, true));
      long[] marked = marks.inFinishingOrder(plan.change.run());
      inBatches(
          transactions,
          new WritePlan.Pass(marked.length, (writer, i) -> writer.nodes().finish(marked[i])),
          false);
      return written;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private record Batch(Written written, Marks marks) {}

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
                return new Batch(writer.written(), own);
              });
      written.add(batch.written);
      batch.marks.commit();
      stepsDone += to - from;
    }
  }

  private RuntimeException interrupted(RuntimeException failure) {
    if (!written.hasChanges() && marks.isEmpty()) {
      return failure instanceof OwnTransactions.Stuck stuck ? stuck.beforeAnyChange() : failure;
    }
    String message =
        "The write was interrupted after "
            + written.transactions()
            + " transactions, which "
            + (plan.change.run() == null ? "removed " : "stored ")
            + written.nodeProperties()
            + " node properties and "
            + written.relationshipProperties()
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
