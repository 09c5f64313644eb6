package bands.neo4j.result.write;

import bands.discovery.Banding;
import bands.graph.GraphSize;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.config.SettingsText;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.write.cost.WriteCost;
import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.result.write.lock.WriteTurn;
import bands.neo4j.runtime.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * The second step of a write: its batch size is chosen, and its memory is held while the call
 * computes. A clear can go ahead from here. A result must first pass {@link #guard}.
 */
public final class ReservedWrite {
  // The reservation is handed back in parts, one for so many entities, since each release takes a
  // lock.
  private static final int RELEASE_EVERY = 1_024;

  private final WriteStart start;
  private final Call call;
  private final ResultProperties names;
  private final Selection selection;
  private final WriteCost cost;
  private final boolean writesBands;
  private final int batchSize;
  private final long reservedBytes;
  private final StoredNodes before;

  ReservedWrite(
      WriteStart start, Selection selection, WriteCost cost, boolean writesBands, int batchSize) {
    this.start = start;
    this.selection = selection;
    this.cost = cost;
    this.writesBands = writesBands;
    this.batchSize = batchSize;
    call = start.call;
    names = start.names;
    reservedBytes = start.writeBytes(cost, batchSize);
    before = new StoredNodes(call, selection.nodes().size(), names, false);
  }

  /** The batch size in force; 0 for the caller's transaction. */
  public int batchSize() {
    return batchSize;
  }

  /**
   * Removes the stored result. With force, it also removes values that no stored result accounts
   * for.
   */
  public WriteReport clear(boolean force) {
    TargetValues nothing = new TargetValues.Nothing(selection, force);
    if (batchSize > 0) {
      new Constraints(selection, names, true).requireRemovable(nothing, false);
    }
    return carryOut(() -> nothing, target -> false, List.of());
  }

  /**
   * Refuses, before any computation, if a node holds values of the user's under the result's names.
   */
  public Guarded guard() {
    return new Guarded();
  }

  /** The third step: a write whose nodes hold nothing that it must not replace. */
  public final class Guarded {
    private final Constraints constraints = new Constraints(selection, names, batchSize > 0);
    private final OverwriteGuard guard = new OverwriteGuard(selection, names, before);

    private Guarded() {
      if (names.areKnownTo(call.transaction())) {
        guard.checkNodes();
      }
    }

    /** What the nodes held before the computation. */
    public StoredNodes held() {
      return before;
    }

    /**
     * The check to make of each relationship while the graph is read; null if none can hold a band.
     */
    public @Nullable Consumer<Relationship> relationshipCheck() {
      return names.bandIsKnownTo(call.transaction())
          ? relationship -> guard.check(relationship, writesBands)
          : null;
    }

    /** Stores a result. It is an update if it started from the stored one. */
    public WriteReport write(
        Subgraph subgraph, Banding banding, ResultSettings settings, boolean isUpdate) {
      return carryOut(
          () -> new ResultValues(subgraph, banding, settings, names, writesBands, isUpdate),
          constraints::needFreePositions,
          SettingsText.fits(settings)
              ? List.of()
              : List.of(
                  "The labels, types and keys of this call are too long to be stored with the"
                      + " result, so bands.update and the short forms cannot use it. Select with"
                      + " '*', or keep to the long forms."));
    }
  }

  /**
   * Waits for the write's turn, and carries the write out. The values are made only after that
   * wait, so that the node they choose as the anchor is still there.
   */
  @SuppressWarnings("try")
  private WriteReport carryOut(
      Supplier<TargetValues> values,
      Predicate<TargetValues> needFreePositions,
      List<String> earlierWarnings) {
    long started = System.nanoTime();
    try (WriteTurn turn = WriteTurn.await(selection, names, batchSize > 0)) {
      TargetValues target = values.get();
      WritePlan plan =
          new WritePlan(selection, target, names, before, needFreePositions.test(target));
      call.progress("writing", 0);
      call.beginWrite();
      WriteCounts counts = batchSize == 0 ? writeInCaller(plan) : writeInBatches(plan);
      List<String> warnings = new ArrayList<>(earlierWarnings);
      warnings.addAll(Leftovers.warnings(plan));
      if (batchSize > 0 && start.callerMayHoldLocks) {
        warnings.add(
            String.format(
                "%s committed in batches of at most %s. A rollback of the calling transaction does"
                    + " not undo it, and a property that this query read before the call keeps its"
                    + " old value in this query.",
                start.automatic
                    ? "The write did not fit in one transaction, so it was"
                    : "The write was",
                batchSize));
      }
      if (batchSize == 0 && start.automatic) {
        WriteStart.adviceOnBatches(counts.nodes + counts.relationshipProperties, start.concurrency)
            .ifPresent(warnings::add);
      }
      if (!counts.hasChanges()) {
        names.warningIfUnknown(call.transaction()).ifPresent(warnings::add);
      }
      return counts.report(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started), warnings);
    }
  }

  private WriteCounts writeInBatches(WritePlan plan) {
    // Each batch is a transaction of its own, whose memory Neo4j counts apart from the caller's.
    call.memory().release(reservedBytes);
    return new BatchedWrite(plan, batchSize, threadsThatFit()).write();
  }

  /**
   * Returns how many batches can run at once, and reserves the memory to divide the work between
   * them. More threads only save time, so they are never a reason to refuse a call.
   */
  private int threadsThatFit() {
    long bytesToDivide =
        Waves.bytes(new GraphSize(selection.nodes().size(), selection.relationshipCount(), false));
    for (int threads = start.usefulThreads(selection, batchSize); threads > 1; threads /= 2) {
      long bytesOfBatches = Math.min(cost.total(), threads * cost.batch(batchSize));
      if (WriteStart.fitsWithRoom(call, bytesToDivide + bytesOfBatches)
          && call.memory().tryReserve(bytesToDivide)) {
        return threads;
      }
    }
    return 1;
  }

  private WriteCounts writeInCaller(WritePlan plan) {
    try (Transaction committed = call.beginOwnTransaction()) {
      EntityWriter writer = new EntityWriter(call.transaction(), committed, plan, null);
      return OwnTransactions.watched(
          call, true, (caller, step) -> writeInOne(writer, plan.passes(false), step));
    }
  }

  private WriteCounts writeInOne(EntityWriter writer, List<WritePlan.Pass> passes, Runnable step) {
    long steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
    long done = 0;
    long stillReserved = reservedBytes;
    for (WritePlan.Pass pass : passes) {
      for (int i = 0; i < pass.size(); i++, done++) {
        step.run();
        call.step("writing", done, steps);
        if (done % RELEASE_EVERY == 0) {
          // Neo4j counts each change as it is made, so the reservation shrinks to leave room for
          // that.
          long share = stillReserved / ((steps - done - 1) / RELEASE_EVERY + 1);
          call.memory().release(share);
          stillReserved -= share;
        }
        pass.step().accept(writer, i);
      }
    }
    WriteCounts counts = writer.counts();
    call.finishWrite(cost.leftForCommit(counts.nodes, counts.relationshipProperties));
    return counts;
  }
}
