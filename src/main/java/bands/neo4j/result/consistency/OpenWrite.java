package bands.neo4j.result.consistency;

import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Call;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.graphdb.Transaction;

/** A transaction that changes nodes of results under one writeProperty, as readers see it. */
public final class OpenWrite {
  /** The {@link #id} of a transaction that the plugin has opened itself. */
  static final long BATCH = -1;

  /** For a calling transaction, the id of its earlier writes. */
  final long id;

  final OpenWrites.Key key;

  private final Transaction transaction;
  private final ResultProperties names;
  private final Set<Run> runs = new HashSet<>();
  // For each node, a hash of its values before the transaction and, in the low half, one after it.
  private final Long2LongOpenHashMap notes = new Long2LongOpenHashMap();
  private volatile boolean terminated;

  OpenWrite(long id, OpenWrites.Key key, Transaction transaction, ResultProperties names) {
    this.id = id;
    this.key = key;
    this.transaction = transaction;
    this.names = names;
  }

  /** Announces a transaction, before it changes any node of a result. */
  public static OpenWrite announce(Call call, ResultProperties names, Transaction transaction) {
    long id = transaction.equals(call.transaction()) ? call.earlierWrites().id() : BATCH;
    return OpenWrites.add(
        new OpenWrite(id, OpenWrites.Key.of(call.database(), names), transaction, names));
  }

  /** Takes a locked node's values of the result's properties, before and after a change. */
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

  /** Transaction has no such method, but schema() throws once the commit is over. */
  boolean isOpen() {
    try {
      return transaction.schema() != null;
    } catch (NotInTransactionException closed) {
      return false;
    } catch (RuntimeException terminatedOrJustClosing) {
      // It may be in its commit all the same.
      terminated = true;
      return true;
    }
  }

  /** A terminated transaction holds no locks, but stays open until its client comes back. */
  boolean wasTerminated() {
    return terminated;
  }
}
