package bands.neo4j.result.write;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.write.cost.WriteCost;
import bands.neo4j.result.write.lock.BatchPrecheck;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import bands.neo4j.runtime.NotWritable;
import bands.neo4j.runtime.Probes;
import java.util.Optional;

/**
 * The first step of a write. It checks that the database can be written, and later chooses between
 * the caller's transaction and batches.
 *
 * <p>Construct this before the call reads anything: a read takes locks, which would spoil the check
 * for the caller's own locks.
 */
public final class WriteStart {
  // Larger batches are hardly faster. One of this size takes about 40 MB. If that does not fit, the
  // size is halved until it does.
  private static final int AUTOMATIC_BATCH = 10_000;

  // For each entity that changes, batches save about this much over one large transaction, on one
  // thread and on several. The benchmark's part "writes" measures both kinds of write.
  private static final double SECONDS_SAVED_BY_ONE_THREAD = 6e-6;
  private static final double SECONDS_SAVED_BY_THREADS = 7.5e-6;
  private static final int SECONDS_WORTH_A_WARNING = 10;

  final Call call;
  final ResultProperties names;

  /** Whether the user has left {@code batchSize} to the plugin. */
  final boolean automatic;

  final boolean callerMayHoldLocks;
  private final int askedBatchSize;
  final int concurrency;

  public WriteStart(Call call, Configuration keys) {
    this.call = call;
    names = ResultProperties.of(keys);
    automatic = !keys.has(Keys.BATCH_SIZE);
    askedBatchSize = keys.find(Keys.BATCH_SIZE).orElse(0);
    concurrency = keys.get(Keys.CONCURRENCY);
    // The probe runs a query, which is worth its time only if batches are certain.
    callerMayHoldLocks = askedBatchSize == 0 || Probes.callerMayHoldLocks(call);
    Optional<RuntimeException> refusal =
        call.earlierWrites().exist() ? Optional.empty() : Probes.refusalToWrite(call);
    if (refusal.isPresent()) {
      throw NotWritable.reworded(
          String.format(
              "The database %s is read-only on this server, so %s cannot write to it. In a cluster,"
                  + " send the call to the writer. The stats and stream forms need no write."
                  + " Nothing was changed.",
              Messages.describe(call.database().databaseName()), call.name()),
          refusal.get());
    }
  }

  /**
   * Whether so many more bytes fit now, beside the commit of the transaction's earlier writes, and
   * leave a quarter as much again for other transactions.
   */
  public static boolean fitsWithRoom(Call call, long bytes) {
    long all = bytes + call.earlierWrites().commitBytes();
    return call.memory().fits(all + all / 4);
  }

  /**
   * The warning for a write that has changed so many entities in the caller's transaction, if
   * batches would have been much quicker. Most of the time goes into the commit, which is yet to
   * come, so the saving is estimated from the count.
   */
  static Optional<String> adviceOnBatches(long changed, int concurrency) {
    double seconds =
        changed * (concurrency > 1 ? SECONDS_SAVED_BY_THREADS : SECONDS_SAVED_BY_ONE_THREAD);
    return seconds < SECONDS_WORTH_A_WARNING
        ? Optional.empty()
        : Optional.of(
            String.format(
                "This write changes %s nodes and relationships in one transaction. With batchSize:"
                    + " %s, in a query of its own, it would take roughly %s seconds less, but it"
                    + " would no longer be all or nothing. To keep one transaction without this"
                    + " warning, set batchSize: 0.",
                changed, AUTOMATIC_BATCH, Math.round(seconds)));
  }

  /**
   * Chooses the batch size, and reserves the memory both to compute and to write. It refuses the
   * call if they do not fit.
   *
   * @param writesBands whether relationships get bands, as against only losing those of an earlier
   *     result
   */
  public ReservedWrite reserve(
      Selection selection, int bandCount, boolean writesBands, long computeBytes) {
    WriteCost cost = new WriteCost(selection, names, bandCount, writesBands);
    int batchSize =
        automatic && !fitsWithRoom(call, computeBytes + cost.total())
            ? AUTOMATIC_BATCH
            : askedBatchSize;
    while (!call.memory().tryReserve(computeBytes + writeBytes(cost, batchSize))) {
      if (!automatic || batchSize == 1) {
        boolean writeIsToBlame = !automatic && call.memory().fits(computeBytes);
        throw call.memory()
            .refusal(
                computeBytes + writeBytes(cost, batchSize),
                writeIsToBlame
                    ? "leave batchSize out, so that the result is written in batches that fit"
                    : Call.SELECT_LESS);
      }
      batchSize = batchSize == 0 ? AUTOMATIC_BATCH : batchSize / 2;
    }
    if (batchSize > 0 && callerMayHoldLocks) {
      BatchPrecheck.requireReachable(selection, usefulThreads(selection, batchSize));
    }
    return new ReservedWrite(this, selection, cost, writesBands, batchSize);
  }

  /** The most threads that a write in batches of this size can keep busy. */
  int usefulThreads(Selection selection, int batchSize) {
    long largestPass = Math.max(selection.nodes().size(), selection.relationshipCount());
    return Math.max(1, Waves.usefulThreads(largestPass, batchSize, concurrency));
  }

  long writeBytes(WriteCost cost, int batchSize) {
    return batchSize == 0
        ? cost.total() + call.earlierWrites().commitBytes()
        : cost.batch(batchSize);
  }
}
