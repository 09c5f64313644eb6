package bands.neo4j.result.write;

import bands.discovery.Banding;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Settings;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.WriteOperationsNotAllowedException;
import org.neo4j.graphdb.security.AuthorizationViolationException;

/** Decides how a call writes, holds the memory for it while the call computes, and then writes. */
public final class WriteBack {
  private static final int AUTOMATIC_BATCH = 10_000;
  private static final int SMALLEST_AUTOMATIC_BATCH = 100;

  private static final int RELEASE_EVERY = 1_024;

  private final Call call;
  private final ResultProperties names;
  private final boolean automatic;

  private final boolean callerMayHoldLocks;
  private boolean writesBands;
  private int batchSize;
  private long reserved;
  private @Nullable WriteCost cost;
  private @Nullable StoredNodes before;
  private @Nullable Constraints constraints;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Make it before the call reads anything.
   *
   * @param batchSize null to leave the choice open
   */
  public WriteBack(Call call, ResultProperties names, @Nullable Integer batchSize) {
    this.call = call;
    this.names = names;
    this.automatic = batchSize == null;

    this.batchSize = Objects.requireNonNullElse(batchSize, 0);
    // The check runs a query, so it is made only for an explicit batch size.
    callerMayHoldLocks = this.batchSize == 0 || call.callerMayHoldLocks();
    requireWritable(call);
  }

  /**
   * Neo4j says that a database is read-only at the first change, so this makes one and drops it.
   */
  private static void requireWritable(Call call) {
    if (call.earlierWrites().exist()) {
      return;
    }
    try (Transaction trial = call.database().beginTx()) {
      trial.createNode();
    } catch (WriteOperationsNotAllowedException readOnly) {
      throw new IllegalStateException(
          "The database "
              + Messages.describe(call.database().databaseName())
              + " is read-only on this server, so "
              + call.name()
              + " cannot write to it. The stats and stream forms need no write. Nothing was"
              + " changed.");
    } catch (AuthorizationViolationException mayNotCreate) {
      // A user may set properties without the privilege to create nodes.
    }
  }

  /**
   * Whether so many more bytes fit now, beside the commit of the transaction's earlier writes, and
   * leave a quarter as much for other transactions.
   */
  public static boolean fitsWithRoom(Call call, long bytes) {
    long all = bytes + call.earlierWrites().commitBytes();
    return call.memory().fits(all + all / 4);
  }

  /**
   * Reserves the memory to compute and to write k bands, or refuses the call.
   *
   * @param withBands whether relationships get bands, as against losing those of an earlier result
   */
  public void reserve(Selection selection, int k, boolean withBands, long computeBytes) {
    writesBands = withBands;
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
    constraints = new Constraints(selection, names, batchSize > 0);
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

  /** The result is an update if it started from the stored one. */
  public Written write(Subgraph subgraph, Banding banding, Settings settings, boolean isUpdate) {
    if (!settings.fit()) {
      warnings.add(
          "The labels, types and keys of this call are too long to be stored with the result, so"
              + " bands.update and the short forms cannot use it. Select with '*', or keep to the"
              + " long forms.");
    }
    return apply(
        subgraph.selection(),
        () -> new ResultChange(subgraph, banding, settings, names, writesBands, isUpdate));
  }

  /** With force, it also removes values that no stored result accounts for. */
  public Written clear(Selection selection, boolean force) {
    return apply(selection, () -> Change.clearing(selection, force));
  }

  /** The change is made after any wait for the turn, so that its anchor node is still there. */
  @SuppressWarnings("try")
  private Written apply(Selection selection, Supplier<Change> change) {
    try (WriteTurn turn = WriteTurn.await(selection, names, batchSize > 0)) {
      Change values = change.get();
      boolean vacates = constraints != null && constraints.needFreePositions(values);
      WritePlan plan =
          new WritePlan(selection, values, names, Objects.requireNonNull(before), vacates);
      call.progress("writing", 0);
      call.addWrite(0);
      Written written =
          batchSize == 0
              ? OwnTransactions.watched(call, true, (caller, step) -> writeInCaller(plan, step))
              : writeInBatches(plan);
      warnings.addAll(Leftovers.warnings(plan));
      return written;
    }
  }

  private Written writeInBatches(WritePlan plan) {
    call.memory().release(reserved);
    return new BatchedWrite(plan, batchSize).write();
  }

  private Written writeInCaller(WritePlan plan, Runnable step) {
    EntityWriter writer = new EntityWriter(call.transaction(), plan, null);
    List<WritePlan.Pass> passes = plan.passes(0);
    long steps = passes.stream().mapToLong(WritePlan.Pass::size).sum();
    long done = 0;
    for (WritePlan.Pass pass : passes) {
      for (int i = 0; i < pass.size(); i++, done++) {
        step.run();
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
