package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.graph.Groups;
import bands.graph.Partition;
import bands.parallel.Workers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The communities of a level without the edges between them. The next finer level is sought here,
 * so that each of its communities lies inside one of these.
 *
 * <p>Whole communities are packed into batches, and each batch is a graph of its own. Batches share
 * no edge, so threads can work on them side by side, and a batch that has settled costs no more
 * passes. The batches depend on the graph alone, so the result does not depend on the number of
 * threads.
 */
final class CommunityInteriors {
  /**
   * A batch is full once its nodes' degrees add up to this. That is enough work for a task, and
   * little enough to stay in the processor's cache.
   */
  private static final int ENTRIES_PER_BATCH = 1 << 14;

  private final Workers workers;
  private final int nodeCount;

  /** The nodes of each batch. Node i of a batch's graph is the batch's i-th member. */
  private final Groups members;

  private final List<ModularityGraph> batches;

  CommunityInteriors(ModularityGraph graph, Partition communities, Workers workers) {
    this.workers = workers;
    nodeCount = graph.nodeCount();
    int[] entries =
        communities.sums(IntStream.range(0, nodeCount).map(graph.edges()::degree).toArray());
    int[] batchOf = new int[entries.length];
    for (int community = 1, filled = entries[0]; community < entries.length; community++) {
      boolean full = filled >= ENTRIES_PER_BATCH;
      batchOf[community] = batchOf[community - 1] + (full ? 1 : 0);
      filled = (full ? 0 : filled) + entries[community];
    }
    Partition byBatch = communities.merged(Partition.of(batchOf));
    members = Groups.of(byBatch.labels(), byBatch.count(), graph.monitor());
    int[] indexes = members.indexesInGroups();
    batches =
        workers.map(
            byBatch.count(), batch -> graph.inside(communities, members.members(batch), indexes));
  }

  /**
   * Runs a task on every batch, and gives the results. A task gets the batch's graph, and the
   * partition restricted to the batch's nodes.
   */
  <T> List<T> map(Partition parts, BiFunction<ModularityGraph, Partition, T> task) {
    return workers.map(
        batches.size(), i -> task.apply(batches.get(i), parts.restrictedTo(members.members(i))));
  }

  /**
   * Runs a task that gives a new partition of each batch, and joins those into one partition of all
   * nodes.
   */
  Partition repartition(Partition parts, BiFunction<ModularityGraph, Partition, Partition> task) {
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
