package bands.neo4j.result.consistency;

import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.EarlierWrites;
import bands.neo4j.runtime.Probes;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Transaction;

/**
 * A transaction that is changing nodes of results under one {@code writeProperty}, as readers see
 * it. The writer notes each node's values before and after its change. From those notes a reader
 * can tell whether it has seen a part of the commit.
 */
public final class OpenWrite {
  /** The {@link #id} of a transaction that the plugin has opened itself. */
  static final long BATCH = -1;

  /**
   * The {@link EarlierWrites#id} of the calling transaction, or {@link #BATCH}. A read in that
   * transaction recognises the write by it, and so does not take its own changes for a commit in
   * progress.
   */
  final long id;

  final OpenWrites.Target target;

  private final Transaction transaction;
  private final ResultProperties names;
  private final Set<Run> runs = new HashSet<>();
  // For each node, a hash of its values before the transaction in the high half of a long, and a
  // hash of its values after it in the low half.
  private final Long2LongOpenHashMap notes = new Long2LongOpenHashMap();
  private volatile boolean terminated;

  OpenWrite(long id, OpenWrites.Target target, Transaction transaction, ResultProperties names) {
    this.id = id;
    this.target = target;
    this.transaction = transaction;
    this.names = names;
  }

  /** Announces a transaction, before it changes any node of a result. */
  public static OpenWrite announce(Call call, ResultProperties names, Transaction transaction) {
    long id = transaction.equals(call.transaction()) ? call.earlierWrites().id() : BATCH;
    return OpenWrites.add(
        new OpenWrite(id, OpenWrites.Target.of(call.database(), names), transaction, names));
  }

  /**
   * Notes the result's properties on a locked node: as they are committed, and as they are after a
   * change.
   */
  public synchronized void note(long node, Map<String, Object> before, Map<String, Object> after) {
    long first = notes.containsKey(node) ? notes.get(node) >> Integer.SIZE : hash(before);
    notes.put(node, first << Integer.SIZE | Integer.toUnsignedLong(hash(after)));
    addRun(before);
    addRun(after);
  }

  private void addRun(Map<String, Object> values) {
    Run run = Run.among(values.get(names.run()));
    if (run != null) {
      runs.add(run.asWhole());
    }
  }

  private int hash(Map<String, Object> values) {
    int hash = 0;
    for (String name : names.nodeKeys(true)) {
      Object value = values.get(name);
      if (value instanceof long[] list) {
        // The sum in Arrays.hashCode would let two changes cancel.
        for (long item : list) {
          hash = HashCommon.mix(hash + (int) item) + 1;
        }
      } else {
        hash = HashCommon.mix(hash + Arrays.deepHashCode(new Object[] {value}));
      }
    }
    return hash;
  }

  synchronized Set<Run> runs() {
    return Set.copyOf(runs);
  }

  synchronized boolean changesAny(Set<Run> others) {
    return others.stream().anyMatch(runs::contains);
  }

  synchronized long[] nodes() {
    return notes.keySet().toLongArray();
  }

  synchronized long[] nodesAmong(LongList ids) {
    return ids.longStream().filter(notes::containsKey).toArray();
  }

  /**
   * Whether a node shows values that are neither all from before the write nor all from after it.
   */
  synchronized boolean isTorn(long node, Map<String, Object> values) {
    return notes.containsKey(node)
        && !wasHeld(node, values)
        && (int) notes.get(node) != hash(values);
  }

  /** Whether a noted node held these values before the write. */
  synchronized boolean wasHeld(long node, Map<String, Object> values) {
    return notes.get(node) >> Integer.SIZE == hash(values);
  }

  /** Whether the transaction may still commit, or be in the middle of that. */
  boolean isOpen() {
    Probes.TransactionState state = Probes.stateOf(transaction);
    if (state == Probes.TransactionState.ENDING) {
      terminated = true;
    }
    return state != Probes.TransactionState.CLOSED;
  }

  /**
   * Whether the transaction was seen to be terminated. Such a transaction changes nothing more, but
   * stays open until its client comes back.
   */
  boolean wasTerminated() {
    return terminated;
  }
}
