package bands.neo4j.result.write;

import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.result.write.lock.OwnTransactions.Retry;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.MemoryBudget;
import bands.neo4j.runtime.Messages;
import bands.neo4j.runtime.NotWritable;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;

/**
 * Carries out a plan in transactions of its own, and then removes the marks that have kept readers
 * away meanwhile.
 *
 * <p>Several threads write at once, each on nodes of its own ({@link Waves}). Their batches can
 * still meet: they take memory from one pool, each may mark the anchor of an old result, and a
 * commit sometimes locks more than it changes. So a batch that deadlocks or lacks memory is tried
 * again alone, where only other clients can be in its way.
 *
 * <p>The memory of a batch is only estimated. After a shortage, all later batches run alone. One
 * that does not fit even then is halved, and the later ones keep that size.
 */
final class BatchedWrite {

  private final WritePlan plan;
  private final Call call;
  private final int threads;
  // A running batch holds one permit, or all of them if it must run alone.
  private final Semaphore running;
  private final Marks marks = new Marks();
  private final WriteCounts counts = new WriteCounts();
  private final AtomicLong stepsDone = new AtomicLong();
  private long steps;
  private volatile int batchSize;
  private volatile boolean shortOfMemory;
  private volatile boolean failed;

  BatchedWrite(WritePlan plan, int batchSize, int threads) {
    this.plan = plan;
    this.batchSize = batchSize;
    this.threads = threads;
    call = plan.selection.call();
    running = new Semaphore(threads, true);
  }

  WriteCounts write() {
    try (Workers workers = new Workers(threads, call)) {
      List<WritePlan.Pass> passes = plan.passes(true);
      steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
      passes.forEach(pass -> inWaves(workers, pass, true));
      long[] marked = marks.inFinishingOrder(plan.target.run());
      inWaves(
          workers,
          WritePlan.Pass.inOrder(marked, (writer, i) -> writer.nodes().finish(marked[i])),
          false);
      return counts;
    } catch (RuntimeException failure) {
      throw interrupted(failure);
    }
  }

  private void inWaves(Workers workers, WritePlan.Pass pass, boolean marking) {
    int useful = Waves.usefulThreads(pass.size(), batchSize, threads);
    Waves waves = useful > 1 ? pass.waves().apply(useful) : Waves.ofOneThread(pass.size());
    for (List<Waves.Share> wave : waves.sharesByWave()) {
      workers.run(wave.size(), i -> inBatches(pass, wave.get(i), marking));
    }
  }

  /** Writes a share to its end, unless another thread fails meanwhile. */
  private void inBatches(WritePlan.Pass pass, Waves.Share share, boolean marking) {
    try (OwnTransactions transactions = new OwnTransactions(call, OwnTransactions.PATIENCE)) {
      boolean alone = false;
      for (int from = 0; from < share.size() && !failed; ) {
        alone |= shortOfMemory || threads == 1;
        int size = Math.min(batchSize, share.size() - from);
        int[] indexes = IntStream.range(from, from + size).map(share.entity()).toArray();
        boolean committed = tryBatch(transactions, new Batch(pass, indexes, marking), alone);
        from += committed ? size : 0;
        alone = !committed;
      }
    } catch (RuntimeException | Error failure) {
      failed = true;
      throw failure;
    }
  }

  /**
   * Returns whether the batch has committed. If not, it may yet succeed alone, or at the new batch
   * size.
   */
  private boolean tryBatch(OwnTransactions transactions, Batch batch, boolean alone) {
    int size = batch.indexes.length;
    Retry retry = !alone ? Retry.NEVER : size > 1 ? Retry.AFTER_DEADLOCK : Retry.ALSO_FOR_MEMORY;
    int permits = alone ? threads : 1;
    running.acquireUninterruptibly(permits);
    try {
      if (failed) {
        return false;
      }
      call.progress("writing", (double) stepsDone.get() / steps);
      Changes changes = transactions.run(true, retry, own -> batch.fill(own, transactions::step));
      counts.add(changes.counts);
      changes.marks.commit();
      stepsDone.addAndGet(size);
      return true;
    } catch (RuntimeException failure) {
      if (!prepareAnotherTry(failure, size, alone)) {
        // This is set while the permits are held, so that no waiting batch starts after it.
        failed = true;
        throw failure;
      }
      return false;
    } finally {
      running.release(permits);
    }
  }

  /**
   * Returns whether a failed batch is worth another try. After a shortage of memory, it also makes
   * the later batches run alone, or halves them if they do so already.
   */
  private boolean prepareAnotherTry(RuntimeException failure, int size, boolean alone) {
    if (!MemoryBudget.isShortage(failure)) {
      return !alone && Retry.AFTER_DEADLOCK.follows(failure);
    }
    shortOfMemory = true;
    if (alone && size > 1) {
      batchSize = Math.min(batchSize, size / 2);
    }
    return !alone || size > 1;
  }

  /** What one transaction has done. It counts for the whole write once it has committed. */
  private record Changes(WriteCounts counts, Marks marks) {}

  /** Some entities of a pass, which one transaction writes by rising id. */
  private final class Batch {
    private final WritePlan.Pass pass;
    private final int[] indexes;
    private final boolean marking;

    Batch(WritePlan.Pass pass, int[] indexes, boolean marking) {
      this.pass = pass;
      this.indexes = indexes;
      this.marking = marking;
      IntArrays.mergeSort(
          indexes, (one, other) -> Long.compare(pass.ids()[one], pass.ids()[other]));
    }

    /** Makes the changes, without committing them. */
    Changes fill(Transaction transaction, Runnable step) {
      Marks own = new Marks(marks);
      EntityWriter writer = new EntityWriter(transaction, transaction, plan, own);
      for (int index : indexes) {
        step.run();
        call.check(index);
        pass.step().accept(writer, index);
      }
      writer.lockEnds(step);
      if (marking) {
        writer.nodes().markAnchorIfChanged();
      }
      return new Changes(writer.counts(), own);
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
            + " is incomplete, and readers refuse it. Run the same call again to repair it, once"
            + " the cause is removed. The cause: "
            + failure.getMessage();
    call.warn(message);
    return NotWritable.reworded(message, failure);
  }
}
