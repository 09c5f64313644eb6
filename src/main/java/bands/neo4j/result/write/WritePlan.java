package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.neo4j.graphdb.Entity;

/**
 * The order in which a write visits the nodes and relationships, as a list of passes. It also holds
 * what all transactions of the write share. Within a transaction, entities are locked by rising id,
 * so two writes cannot deadlock.
 *
 * <p>New bands are written after the nodes. Old bands are removed before the nodes are changed,
 * because only the nodes' intervals tell those bands from the user's own integers, and that must
 * still hold after an interruption. The nodes then need a first pass, which locks and reads them.
 *
 * <p>Any transaction that changes a relationship locks it first, and its two nodes at the commit. A
 * write keeps to that order, or it would make such transactions fail with a deadlock.
 */
final class WritePlan {
  final Selection selection;
  final TargetValues target;
  final ResultProperties names;

  /** What each node held when the write first locked it. */
  final StoredNodes before;

  final OverwriteGuard guard;

  /** Whether the first pass removes old positions, because a constraint forbids equal ones. */
  final boolean freesPositions;

  private final long[] relationshipIds;
  private final boolean removesBands;

  WritePlan(
      Selection selection,
      TargetValues target,
      ResultProperties names,
      StoredNodes before,
      boolean freesPositions) {
    this.selection = selection;
    this.target = target;
    this.names = names;
    this.before = before;
    guard = new OverwriteGuard(selection, names, before);
    this.freesPositions = freesPositions;
    removesBands = !target.writesBands() && names.bandIsKnownTo(selection.call().transaction());
    relationshipIds =
        target.writesBands() || removesBands ? selection.relationshipIds() : new long[0];
  }

  /**
   * One visit of some entities. The step is called with the index of each id.
   *
   * @param ids in the order in which batches take them. Within a batch they go by rising id.
   * @param waves divides the pass between a number of threads. It is asked only once the earlier
   *     passes are done.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Pass(long[] ids, ObjIntConsumer<EntityWriter> step, IntFunction<Waves> waves) {
    /** A pass that keeps to the order of its ids, however many threads there are. */
    static Pass inOrder(long[] ids, ObjIntConsumer<EntityWriter> step) {
      return new Pass(ids, step, threads -> Waves.ofOneThread(ids.length));
    }

    int size() {
      return ids.length;
    }
  }

  /** The passes in order. A batch holds steps of one pass only. */
  List<Pass> passes(boolean batched) {
    long[] sortedIds = selection.nodes().sortedIds();
    long[] nodeIds = batched ? target.inBatchOrder(sortedIds) : sortedIds;
    List<Pass> passes = new ArrayList<>();
    if (!batched) {
      passes.add(
          Pass.inOrder(
              relationshipIds, (writer, arc) -> writer.lockIfWrong(arc, relationshipIds[arc])));
    }
    boolean prepares = freesPositions || (removesBands && relationshipIds.length > 0);
    if (prepares) {
      passes.add(ofNodes(nodeIds, (writer, i) -> writer.nodes().prepare(nodeIds[i])));
    }
    Pass nodes = ofNodes(nodeIds, (writer, i) -> writer.nodes().write(nodeIds[i], !prepares));
    Pass relationships =
        new Pass(
            relationshipIds,
            (writer, arc) -> writer.writeRelationship(arc, relationshipIds[arc]),
            threads ->
                Waves.ofRelationships(
                    target.arcs(),
                    relationshipIds.length,
                    target.order(before),
                    threads,
                    selection.call()));
    passes.addAll(removesBands ? List.of(relationships, nodes) : List.of(nodes, relationships));
    return passes;
  }

  private Pass ofNodes(long[] ids, ObjIntConsumer<EntityWriter> step) {
    return target.needsNodesInOrder()
        ? Pass.inOrder(ids, step)
        : new Pass(ids, step, threads -> Waves.ofNodes(ids.length, threads));
  }

  /**
   * Whether a value may be removed. One that no stored result accounts for goes only by force, and
   * is counted either way.
   */
  boolean mayRemove(
      WriteCounts counts, Entity entity, String key, Object value, boolean accountedFor) {
    if (!accountedFor) {
      (target.isForced() ? counts.lost : counts.kept).add(entity, key, value);
    }
    return accountedFor || target.isForced();
  }
}
