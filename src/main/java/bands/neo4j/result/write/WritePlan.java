package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredNodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.neo4j.graphdb.Entity;

/**
 * The steps of a write, in passes. Each transaction goes by rising id.
 *
 * <p>New bands are written after the nodes. Old bands are removed before them, while the nodes'
 * intervals still tell those bands from the user's integers, even after an interruption. The nodes
 * then need a first pass, to lock and read them.
 *
 * <p>Any transaction that changes a relationship locks it first, and its ends at the commit. A
 * write keeps to that order, or else it would make such transactions fail with a deadlock.
 */
final class WritePlan {
  final Selection selection;
  final Change change;
  final ResultProperties names;

  /** What each node held when the write first locked it. */
  final StoredNodes before;

  final OverwriteGuard guard;

  /** Whether the first pass removes old positions, because a constraint forbids equal ones. */
  final boolean vacates;

  private final long[] relationshipIds;
  private final boolean removesBands;

  WritePlan(
      Selection selection,
      Change change,
      ResultProperties names,
      StoredNodes before,
      boolean vacates) {
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.before = before;
    guard = new OverwriteGuard(selection, names, before);
    this.vacates = vacates;
    removesBands = !change.writesBands() && names.bandIsKnownTo(selection.call().transaction());
    relationshipIds =
        change.writesBands() || removesBands ? selection.relationshipIds() : new long[0];
  }

  /** One step for each of so many entities. */
  record Pass(int size, ObjIntConsumer<EntityWriter> step) {}

  /** The passes in order, with 0 for one transaction. A batch holds steps of one pass only. */
  List<Pass> passes(int batchSize) {
    long[] nodeIds = nodeIds(batchSize);
    List<Pass> passes = new ArrayList<>();
    if (batchSize == 0) {
      passes.add(
          new Pass(
              relationshipIds.length,
              (writer, link) -> writer.lockIfWrong(link, relationshipIds[link])));
    }
    boolean prepares = vacates || (removesBands && relationshipIds.length > 0);
    if (prepares) {
      passes.add(new Pass(nodeIds.length, (writer, i) -> writer.nodes().prepare(nodeIds[i])));
    }
    Pass nodes =
        new Pass(nodeIds.length, (writer, i) -> writer.nodes().write(nodeIds[i], !prepares));
    Pass relationships =
        new Pass(
            relationshipIds.length,
            (writer, link) -> writer.writeRelationship(link, relationshipIds[link]));
    passes.addAll(removesBands ? List.of(relationships, nodes) : List.of(nodes, relationships));
    return passes;
  }

  private long[] nodeIds(int batchSize) {
    if (batchSize == 0) {
      return selection.nodes().sortedIds();
    }
    long[] ids = change.inBatchOrder(selection.nodes().sortedIds());
    for (long first = 0; first < ids.length; first += batchSize) {
      Arrays.sort(ids, (int) first, (int) Math.min(first + batchSize, ids.length));
    }
    return ids;
  }

  /** Counts a value that no stored result accounts for, and lets it go only by force. */
  boolean mayRemove(
      Written written, Entity entity, String key, Object value, boolean accountedFor) {
    if (!accountedFor) {
      (change.isForced() ? written.lost : written.kept).add(entity, key, value);
    }
    return accountedFor || change.isForced();
  }
}
