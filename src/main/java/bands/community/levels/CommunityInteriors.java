package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.graph.Groups;
import bands.graph.Partition;
import bands.parallel.Workers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The insides of a level's communities, where the next finer level is sought. They are dealt into
 * batches that share no edge, so each batch can have a thread, and can stop when it is done. The
 * batches depend on the graph alone.
 */
final class CommunityInteriors {
  // Enough to be worth a task, and few enough to stay in the processor's cache.
  private static final int ENTRIES_PER_BATCH = 1 << 14;

  private final Workers workers;
  private final int nodeCount;
  // Each batch's nodes, and its network.
  private final Groups members;
  private final List<ModularityGraph> batches;

  CommunityInteriors(ModularityGraph network, Partition communities, Workers workers) {
    this.workers = workers;
    nodeCount = network.nodeCount();
    int[] entries =
        communities.sums(IntStream.range(0, nodeCount).map(network.graph::degree).toArray());
    int[] batchOf = new int[entries.length];
    for (int community = 1, filled = entries[0]; community < entries.length; community++) {
      boolean full = filled >= ENTRIES_PER_BATCH;
      batchOf[community] = batchOf[community - 1] + (full ? 1 : 0);
      filled = (full ? 0 : filled) + entries[community];
    }
    Partition dealt = communities.merged(Partition.of(batchOf));
    members = Groups.of(dealt.labels(), dealt.count(), network.monitor);
    int[] indexes = members.indexesInGroups();
    batches =
        workers.map(
            dealt.count(), batch -> network.inside(communities, members.members(batch), indexes));
  }

  /** What a task makes of each batch's network and its share of the partition. */
  <T> List<T> map(Partition parts, BiFunction<ModularityGraph, Partition, T> task) {
    return workers.map(
        batches.size(), i -> task.apply(batches.get(i), parts.among(members.members(i))));
  }

  /** The same for a task that gives a new partition, put together again. */
  Partition change(Partition parts, BiFunction<ModularityGraph, Partition, Partition> task) {
    List<Partition> changed = map(parts, task);
    int[] labels = new int[nodeCount];
    for (int i = 0, used = 0; i < changed.size(); used += changed.get(i++).count()) {
      int[] nodes = members.members(i);
      for (int index = 0; index < nodes.length; index++) {
        labels[nodes[index]] = used + changed.get(i).part(index);
      }
    }
    return Partition.of(labels);
  }
}
