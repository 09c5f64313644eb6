package bands.write;

import bands.call.Call;
import bands.call.Messages;
import bands.discovery.Banding;
import bands.read.Selection;
import bands.read.Subgraph;
import bands.stored.ResultProperties;
import bands.stored.StoredNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** Decides how a call writes, holds the memory for it while the call computes, and then writes. */
public final class WriteBack {
  private static final int AUTOMATIC_BATCH = 10_000;
  private static final int SMALLEST_AUTOMATIC_BATCH = 100;

  private static final int RELEASE_EVERY = 1_024;

  private final Call call;
  private final ResultProperties names;
  private final boolean automatic;
  private final boolean writesBands;
  private final boolean callerMayHoldLocks;
  private int batchSize;
  private long reserved;
  private @Nullable WriteCost cost;
  private @Nullable StoredNodes before;

  /**
   * Make it before the call reads anything.
   *
   * @param batchSize null to leave the choice open
   * @param writesBands whether relationships get bands, as against losing those of an earlier
   *     result
   */
  public WriteBack(
      Call call, ResultProperties names, @Nullable Integer batchSize, boolean writesBands) {
    this.call = call;
    this.names = names;
    this.automatic = batchSize == null;
    this.writesBands = writesBands;
    this.batchSize = Objects.requireNonNullElse(batchSize, 0);
    // The check runs a query, so it is made only for an explicit batch size.
    callerMayHoldLocks = this.batchSize == 0 || call.callerMayHoldLocks();
  }

  /**
   * Whether so many more bytes fit now, beside the commit of the transaction's earlier writes, and
   * leave a quarter as much for other transactions.
   */
  public static boolean fitsWithRoom(Call call, long bytes) {
    long all = bytes + call.earlierWrites().commitBytes();
    return call.memory().fits(all + all / 4);
  }

  /** Reserves the memory to compute and to write k bands, or refuses the call. */
  public void reserve(Selection selection, int k, long computeBytes) {
    WriteCost costs = new WriteCost(selection, names, k, writesBands);
    cost = costs;
    if (automatic && !fitsWithRoom(call, computeBytes + costs.total())) {
      batchSize = AUTOMATIC_BATCH;
    }
    while (!call.memory().tryReserve(computeBytes + writeBytes(costs))) {
      if (!automatic || batchSize == SMALLEST_AUTOMATIC_BATCH) {
        boolean writeIsToBlame = !automatic && call.memory().fits(computeBytes);
        throw call.memory()
            .refusal(
                computeBytes + writeBytes(costs),
                writeIsToBlame
                    ? "leave batchSize out, so that the result is written in batches that fit"
                    : Call.SELECT_LESS);
      }
      batchSize = batchSize == 0 ? AUTOMATIC_BATCH : batchSize / 10;
    }
    reserved = writeBytes(costs);
    if (batchSize > 0 && callerMayHoldLocks) {
      BatchPrecheck.requireReachable(selection);
    }
    before = new StoredNodes(call, selection.nodes().size(), names);
  }

  private long writeBytes(WriteCost costs) {
    return batchSize == 0
        ? costs.total() + call.earlierWrites().commitBytes()
        : costs.batch(batchSize);
  }

  /**
   * Refuses if a node holds the user's own values. Gives the same check for relationships, or null
   * if none can hold a band.
   */
  public @Nullable Consumer<Relationship> guard(Selection selection) {
    if (!names.areKnownTo(call.transaction())) {
      return null;
    }
    OverwriteGuard guard = new OverwriteGuard(selection, names, Objects.requireNonNull(before));
    guard.checkNodes();
    return names.bandIsKnownTo(call.transaction())
        ? relationship -> guard.check(relationship, writesBands)
        : null;
  }

  /** The batch size in force; 0 for the caller's transaction. */
  public int batchSize() {
    return batchSize;
  }

  public Written write(Subgraph subgraph, Banding banding) {
    return apply(
        subgraph.selection(), () -> new ResultChange(subgraph, banding, names, writesBands));
  }

  /** With force, it also removes values that no stored result accounts for. */
  public Written clear(Selection selection, boolean force) {
    return apply(selection, () -> Change.clearing(selection, force));
  }

  /** The change is made after any wait for the turn, so that its anchor node is still there. */
  @SuppressWarnings("try")
  private Written apply(Selection selection, Supplier<Change> change) {
    try (WriteTurn turn = WriteTurn.await(selection, names, batchSize > 0)) {
      WritePlan plan =
          new WritePlan(selection, change.get(), names, Objects.requireNonNull(before));
      call.progress("writing", 0);
      call.addWrite(0);
      if (batchSize == 0) {
        return writeInCaller(plan);
      }
      call.memory().release(reserved);
      return new BatchedWrite(plan, batchSize).write();
    }
  }

  private Written writeInCaller(WritePlan plan) {
    EntityWriter writer = new EntityWriter(call.transaction(), plan, null);
    List<WritePlan.Pass> passes = plan.passes(false);
    long steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
    long done = 0;
    for (WritePlan.Pass pass : passes) {
      for (int i = 0; i < pass.size(); i++, done++) {
        call.step("writing", done, steps);
        if (done % RELEASE_EVERY == 0) {
          // Neo4j counts the changes itself, so the reservation makes way for them.
          long share = reserved / ((steps - done - 1) / RELEASE_EVERY + 1);
          call.memory().release(share);
          reserved -= share;
        }
        pass.step().accept(writer, i);
      }
    }
    call.addWrite(Objects.requireNonNull(cost).leftForCommit(writer.written()));
    return writer.written();
  }

  /** What the user should know about how the write went. */
  public List<String> warnings(Written written) {
    List<String> warnings = new ArrayList<>();
    if (batchSize > 0 && callerMayHoldLocks) {
      warnings.add(
          (automatic ? "The write did not fit in one transaction, so it was" : "The write was")
              + " committed in batches of "
              + batchSize
              + ". A rollback of the calling transaction does not undo it, and a property that this"
              + " query read before the call keeps its old value in this query.");
    }
    if (!written.hasChanges() && !names.areKnownTo(call.transaction())) {
      warnings.add(
          "This database has never held a result with writeProperty "
              + Messages.describe(names.band())
              + ", so nothing was removed."
              + names.suggestion(call.transaction()));
    }
    if (written.lost.count > 0) {
      warnings.add(
          "Replaced or removed "
              + written.lost.count
              + " values that no stored result accounts for, such as "
              + written.lost.example
              + ". They may be left over from an earlier or interrupted run. If they were your own,"
              + " restore them and choose another name with writeProperty.");
    }
    if (written.kept.count > 0) {
      warnings.add(
          "Kept "
              + written.kept.count
              + " values that no stored result accounts for, such as "
              + written.kept.example
              + ". If they are left over from an earlier run and not your own, bands.clear removes"
              + " them with force: true.");
    }
    if (written.skipped > 0) {
      warnings.add(
          written.skipped
              + " nodes or relationships were deleted or left the selection during the call, and"
              + " were not written.");
    }
    return warnings;
  }
}
