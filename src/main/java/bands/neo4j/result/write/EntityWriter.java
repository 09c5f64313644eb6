package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Carries out the steps of a write within one transaction. It writes the relationships itself, and
 * leaves the nodes to a {@link NodeWriter}. It skips values that are right already, and changes a
 * value only after it has locked the entity and read the value again.
 */
final class EntityWriter {
  private final Transaction transaction;
  private final WritePlan plan;
  private final Selection selection;
  private final ResultProperties names;
  private final NodeWriter nodes;
  private final boolean batched;
  // The nodes of the relationships that a batch has changed. A write in one transaction does not
  // need this, as it locks all nodes anyway.
  private final Long2ObjectMap<Node> ends = new Long2ObjectOpenHashMap<>();
  // The arcs whose relationships this transaction has locked ahead of writing them.
  private final BitSet locked = new BitSet();
  private final WriteCounts counts = new WriteCounts();

  /**
   * Prepares to write in the transaction.
   *
   * @param committed shows the values as other transactions see them. A batch can serve as that
   *     itself.
   * @param marks null unless the transaction is a batch
   */
  EntityWriter(
      Transaction transaction, Transaction committed, WritePlan plan, @Nullable Marks marks) {
    this.transaction = transaction;
    this.plan = plan;
    batched = marks != null;
    selection = plan.selection;
    names = plan.names;
    nodes = new NodeWriter(transaction, committed, plan, marks, counts);
    counts.transactions = 1;
  }

  WriteCounts counts() {
    return counts;
  }

  NodeWriter nodes() {
    return nodes;
  }

  /** Locks a relationship whose band must change, ahead of the nodes. */
  void lockIfWrong(int arc, long id) {
    withLockedIfWrong(arc, id, relationship -> locked.set(arc));
  }

  /**
   * Gives a relationship its band, or removes it. It looks at the relationship again, because
   * another write may have committed since {@link #lockIfWrong}.
   */
  void writeRelationship(int arc, long id) {
    boolean found =
        withLockedIfWrong(
            arc,
            id,
            relationship -> {
              long changesBefore = counts.relationshipProperties;
              setBand(relationship, plan.target.band(arc));
              if (batched && counts.relationshipProperties > changesBefore) {
                ends.put(Ids.ofStart(relationship), relationship.getStartNode());
                ends.put(Ids.ofEnd(relationship), relationship.getEndNode());
              }
            });
    counts.skipped += found ? 0 : 1;
  }

  /**
   * Runs the action on the locked relationship, unless its band is right. Returns false if it was
   * deleted or has left the selection.
   */
  private boolean withLockedIfWrong(int arc, long id, Consumer<Relationship> action) {
    return Entities.test(
        Ids.relationship(transaction, id),
        relationship -> {
          if (!plan.target.writesBands() && !relationship.hasProperty(names.band())) {
            return true;
          }
          if (!plan.target.joinsSameNodes(arc, relationship)
              || !selection.scope().relationships().stillSelects(relationship)) {
            return false;
          }
          if (locked.get(arc)) {
            action.accept(relationship);
          } else if (!Objects.equals(
              relationship.getProperty(names.band(), null), plan.target.band(arc))) {
            transaction.acquireWriteLock(relationship);
            action.accept(relationship);
          }
          return true;
        });
  }

  /**
   * Locks the nodes of the changed relationships. The commit would lock them anyway, but no timeout
   * or termination can end a wait inside a commit.
   */
  void lockEnds(Runnable afterEach) {
    long[] ids = ends.keySet().toLongArray();
    Arrays.sort(ids);
    for (long id : ids) {
      Entities.ifPresent(ends.get(id), transaction::acquireWriteLock);
      afterEach.run();
    }
  }

  private void setBand(Relationship relationship, @Nullable Long band) {
    String key = names.band();
    Object old = relationship.getProperty(key, null);
    if (band != null && !band.equals(old)) {
      plan.guard.requireWritable(relationship, old);
      if (old != null && !plan.guard.isAccountedFor(relationship, old)) {
        counts.lost.add(relationship, key, old);
      }
      relationship.setProperty(key, band);
      counts.relationshipProperties++;
    } else if (band == null
        && old != null
        && plan.guard.isOurs(relationship, old)
        && plan.mayRemove(
            counts, relationship, key, old, plan.guard.isAccountedFor(relationship, old))) {
      relationship.removeProperty(key);
      counts.relationshipProperties++;
    }
  }
}
