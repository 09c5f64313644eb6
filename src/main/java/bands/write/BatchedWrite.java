package bands.write;

import bands.call.Messages;
import bands.graph.Workers;
import bands.stored.Run;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes a plan's steps in transactions of its own, and then removes the pending marks.
 *
 * <p>Large batches of relationships run on two threads, so that one fills while the other commits.
 * They cannot deadlock: each has relationships of its own, and then locks their ends by rising id.
 */
final class BatchedWrite {
  private final WritePlan plan;
  private final int batchSize;
  private final int lanes;
  private final Marks marks = new Marks();
  private final Written written = new Written();
  private final AtomicLong stepsDone = new AtomicLong();
  private long steps;

  /** The lanes are how many batches of relationships may be open at once. */
  BatchedWrite(WritePlan plan, int batchSize, int lanes) {
    this.plan = plan;
    this.batchSize = batchSize;
    this.lanes = lanes;
  }

  Written write() {
    try {
      List<WritePlan.Pass> passes = plan.passes(batchSize);
      steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
      passes.forEach(pass -> inBatches(pass, true));
      long[] marked = marks.inFinishingOrder(plan.change.run());
      inBatches(
          new WritePlan.Pass(marked.length, false, (writer, i) -> writer.nodes().finish(marked[i])),
          false);
      return written;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private void inBatches(WritePlan.Pass pass, boolean marking) {
    Run run = plan.change.run();
    // Once the anchor is marked, batches of relationships share nothing.
    boolean independent = pass.ofRelationships() && (run == null || marks.has(run.anchor()));
    int threads = independent ? lanes : 1;
    AtomicLong next = new AtomicLong();
    try (Workers workers = new Workers(threads, plan.selection.call())) {
      workers.run(
          threads,
          lane -> {
            try (OwnTransactions transactions =
                new OwnTransactions(plan.selection.call(), OwnTransactions.PATIENCE)) {
              for (long first = next.getAndAdd(batchSize);
                  first < pass.size();
                  first = next.getAndAdd(batchSize)) {
                runBatch(transactions, pass, (int) first, marking && !independent);
              }
            } finally {
              // After a failure, the other lane stops too.
              next.set(pass.size());
            }
          });
    }
  }

  private record Batch(Written written, Marks marks) {}

  private void runBatch(
      OwnTransactions transactions, WritePlan.Pass pass, int from, boolean marking) {
    int to = (int) Math.min((long) from + batchSize, pass.size());
    plan.selection.call().progress("writing", (double) stepsDone.get() / steps);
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
    synchronized (written) {
      written.add(batch.written);
      batch.marks.commit();
    }
    stepsDone.addAndGet(to - from);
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
