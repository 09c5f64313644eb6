package bands.write;

import bands.call.Call;
import bands.discovery.Banding;
import bands.read.Selection;
import bands.read.Subgraph;
import bands.stored.ResultProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides how a call writes, holds the memory for it while the call computes, and then writes. */
public final class WriteBack {
  private static final int AUTOMATIC_BATCH = 10_000;
  private static final int SMALLEST_AUTOMATIC_BATCH = 100;

  private static final int RELEASE_EVERY = 1_024;

  // What Neo4j counts for a transaction's changes, up to and including its commit.
  private static final long BYTES_PER_RELATIONSHIP = 1_400;
  private static final long BYTES_PER_NODE = 6_000;
  private static final long BYTES_PER_NODE_AND_BAND = 80;
  private static final long BYTES_PER_END = 1_300;

  private final Call call;
  private final ResultProperties names;

  private final boolean automatic;
  private final boolean callerMayHoldLocks;
  private int batchSize;
  private long reserved;

  /** Make it before the call reads anything. A batch size of null leaves the choice open. */
  public WriteBack(Call call, ResultProperties names, @Nullable Integer batchSize) {
    this.call = call;
    this.names = names;
    this.automatic = batchSize == null;
    this.batchSize = Objects.requireNonNullElse(batchSize, 0);
    callerMayHoldLocks = (automatic || this.batchSize > 0) && call.callerMayHoldLocks();
  }

  /** The bytes that writing the whole selection in one transaction takes. */
  public static long bytes(Selection selection, int k) {
    return selection.nodes().size() * nodeBytes(k)
        + selection.relationshipCount() * BYTES_PER_RELATIONSHIP;
  }

  private static long nodeBytes(int k) {
    return BYTES_PER_NODE + k * BYTES_PER_NODE_AND_BAND;
  }

  private long batchBytes(Selection selection, int k) {
    long batch = batchSize * Math.max(nodeBytes(k), BYTES_PER_RELATIONSHIP + 2 * BYTES_PER_END);
    return batchSize == 0 ? bytes(selection, k) : Math.min(batch, bytes(selection, k));
  }

  /** Whether so many more bytes fit now, and leave a quarter as much for other transactions. */
  public static boolean fitsWithRoom(Call call, long bytes) {
    return fits(call, bytes + bytes / 4);
  }

  private static boolean fits(Call call, long bytes) {
    boolean fits = call.memory().tryReserve(bytes);
    call.memory().release(fits ? bytes : 0);
    return fits;
  }

  /** Reserves the memory to compute and to write k bands, or refuses the call. */
  public void reserve(Selection selection, int k, long computeBytes) {
    if (automatic && !fitsWithRoom(call, computeBytes + bytes(selection, k))) {
      batchSize = AUTOMATIC_BATCH;
    }
    while (!call.memory().tryReserve(computeBytes + batchBytes(selection, k))) {
      if (!automatic || batchSize == SMALLEST_AUTOMATIC_BATCH) {
        boolean writeIsToBlame = !automatic && fits(call, computeBytes);
        throw call.memory()
            .refusal(
                computeBytes + batchBytes(selection, k),
                writeIsToBlame
                    ? "leave batchSize out, so that the result is written in batches that fit"
                    : Call.SELECT_LESS);
      }
      batchSize = batchSize == 0 ? AUTOMATIC_BATCH : batchSize / 10;
    }
    reserved = batchBytes(selection, k);
    if (batchSize > 0 && callerMayHoldLocks) {
      BatchPrecheck.requireReachable(selection);
    }
  }

  /** The batch size in force; 0 for the caller's transaction. */
  public int batchSize() {
    return batchSize;
  }

  public Written write(Subgraph subgraph, Banding banding) {
    return apply(subgraph.selection(), new ResultChange(subgraph, banding, names));
  }

  public Written clear(Selection selection) {
    return apply(selection, Change.clearing(selection));
  }

  @SuppressWarnings("try")
  private Written apply(Selection selection, Change change) {
    try (WriteTurn turn = WriteTurn.await(selection, names, batchSize > 0)) {
      call.progress("writing", 0);
      if (batchSize == 0) {
        return writeInCaller(selection, change);
      }
      call.memory().release(reserved);
      return new BatchedWrite(selection, change, names, batchSize).write();
    }
  }

  private Written writeInCaller(Selection selection, Change change) {
    EntityWriter writer = new EntityWriter(call.transaction(), selection, change, names, null);
    long[] nodeIds = selection.nodes().sortedIds();
    long[] relationshipIds = selection.relationshipIds();
    int total = nodeIds.length + relationshipIds.length;
    for (int i = 0; i < total; i++) {
      call.step("writing", i, total);
      if (i % RELEASE_EVERY == 0) {
        // Neo4j counts the changes itself, so the reservation makes way for them.
        long share = reserved / ((total - i - 1) / RELEASE_EVERY + 1);
        call.memory().release(share);
        reserved -= share;
      }
      writer.write(i, nodeIds, relationshipIds);
    }
    return writer.written();
  }

  /** What the user should know about how the write went. */
  public List<String> warnings(Written written) {
    List<String> warnings = new ArrayList<>();
    if (automatic && batchSize > 0) {
      warnings.add(
          "The write did not fit in one transaction, so it was committed in batches of "
              + batchSize
              + ". A rollback of the calling transaction does not undo it.");
    }
    if (written.skipped() > 0) {
      warnings.add(
          written.skipped()
              + " nodes or relationships were deleted or left the selection during the call, and"
              + " were not written.");
    }
    return warnings;
  }
}
