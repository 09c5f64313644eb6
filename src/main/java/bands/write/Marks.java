package bands.write;

import bands.stored.Run;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The pending marks of a write in batches, as one of its transactions sees them.
 *
 * <p>The new run's anchor is marked with the first change (see {@link Run}). So is the first node
 * met of each run that is replaced: that is its anchor, unless the anchor is not selected.
 */
final class Marks {
  private final @Nullable Marks committed;
  private final Set<Run> met = new HashSet<>();
  private final LongSet nodes = new LongOpenHashSet();

  /** For the whole write. */
  Marks() {
    committed = null;
  }

  /** For one transaction, whose marks count for the others only after {@link #commit}. */
  Marks(Marks committed) {
    this.committed = committed;
  }

  /** Whether this is the first time that the write changes a node of the run. */
  boolean meet(Run run) {
    return (committed == null || !committed.met.contains(run)) && met.add(run);
  }

  void add(long node) {
    nodes.add(node);
  }

  boolean has(long node) {
    return nodes.contains(node) || (committed != null && committed.has(node));
  }

  void commit() {
    Objects.requireNonNull(committed).met.addAll(met);
    committed.nodes.addAll(nodes);
  }

  /** By falling id, so that the new run's anchor, which has the lowest, comes last. */
  long[] inFinishingOrder() {
    return LongArrays.reverse(nodes.longStream().sorted().toArray());
  }
}
