package bands.neo4j.result.write;

import bands.neo4j.result.Run;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of the nodes that a write in batches has marked as pending. There is one instance for
 * the whole write, and one for each of its transactions. All threads share the first.
 *
 * <p>The new run's anchor is marked with the first change. One more node is marked in each batch,
 * so that a mark remains even if the anchor is deleted. Of each run that is replaced, the anchor
 * and the first node that the write meets are marked.
 */
final class Marks {
  private final @Nullable Marks committed;
  private final Set<Run> met = ConcurrentHashMap.newKeySet();
  private final LongSet nodes = LongSets.synchronize(new LongOpenHashSet());

  /** Starts the marks of the whole write. */
  Marks() {
    committed = null;
  }

  /** Starts the marks of one batch. They count for the whole write only after {@link #commit}. */
  Marks(Marks committed) {
    this.committed = committed;
  }

  /** Whether this is the first time that the write changes a node of the run. */
  boolean meetsFirstTime(Run run) {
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

  boolean isEmpty() {
    return nodes.isEmpty();
  }

  /**
   * The marked nodes in the order in which to remove their marks. The anchors come last, because
   * most readers look only at those.
   *
   * @param written the run that is written; null for a clear
   */
  long[] inFinishingOrder(@Nullable Run written) {
    LongSet anchors = new LongOpenHashSet();
    (written == null ? met : Set.of(written)).forEach(run -> anchors.add(run.anchor()));
    long[] all = nodes.longStream().sorted().toArray();
    return LongStream.concat(
            Arrays.stream(all).filter(node -> !anchors.contains(node)),
            Arrays.stream(all).filter(anchors::contains))
        .toArray();
  }
}
