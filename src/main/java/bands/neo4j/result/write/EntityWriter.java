package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Takes the steps of a write within one transaction. It skips values that are right already, and
 * changes a value only after it has locked the entity and read the value again.
 */
final class EntityWriter {
  private final Transaction transaction;
  private final WritePlan plan;
  private final Selection selection;
  private final ResultProperties names;
  private final NodeWriter nodes;
  private final boolean batched;
  // The ends of the relationships that a batch has changed. One transaction locks all nodes anyway.
  private final LongSet ends = new LongOpenHashSet();
  // The links whose relationships this transaction has locked ahead of writing them.
  private final BitSet locked = new BitSet();
  private final Written written = new Written();

  /** The marks are null unless the transaction is a batch. */
  EntityWriter(Transaction transaction, WritePlan plan, @Nullable Marks marks) {
    this.transaction = transaction;
    this.plan = plan;
    batched = marks != null;
    selection = plan.selection;
    names = plan.names;
    nodes = new NodeWriter(transaction, plan, marks, written);
    written.transactions = 1;
  }

  Written written() {
    return written;
  }

  NodeWriter nodes() {
    return nodes;
  }

  void lockIfWrong(int link, long id) {
    withLockedIfWrong(link, id, relationship -> locked.set(link));
  }

  /** It looks at every link again, since another write may have committed after the first pass. */
  void writeRelationship(int link, long id) {
    boolean found =
        withLockedIfWrong(
            link,
            id,
            relationship -> {
              long changesBefore = written.relationshipProperties;
              setBand(relationship, plan.change.band(link));
              if (batched && written.relationshipProperties > changesBefore) {
                ends.add(Ids.ofStart(relationship));
                ends.add(Ids.ofEnd(relationship));
              }
            });
    written.skipped += found ? 0 : 1;
  }

  /** False if the relationship was deleted. */
  private boolean withLockedIfWrong(int link, long id, Consumer<Relationship> action) {
    Relationship relationship = Ids.relationship(transaction, id);
    try {
      if (relationship != null
          && !plan.change.writesBands()
          && !relationship.hasProperty(names.band())) {
        return true;
      }
      if (relationship == null
          || !plan.change.isSame(link, relationship)
          || !selection.relationships().stillSelects(relationship)) {
        return false;
      }
      if (locked.get(link)) {
        action.accept(relationship);
      } else if (!Objects.equals(
          relationship.getProperty(names.band(), null), plan.change.band(link))) {
        transaction.acquireWriteLock(relationship);
        action.accept(relationship);
      }
      return true;
    } catch (NotFoundException deleted) {
      return false;
    }
  }

  /** The commit would lock these anyway, but there no timeout or termination can end a wait. */
  void lockEnds(Runnable afterEach) {
    ends.longStream().sorted().forEach(id -> nodes.withLocked(id, node -> afterEach.run()));
  }

  private void setBand(Relationship relationship, @Nullable Long band) {
    String key = names.band();
    Object old = relationship.getProperty(key, null);
    if (band != null && !band.equals(old)) {
      plan.guard.requireWritable(relationship, old);
      if (old != null && !plan.guard.isAccountedFor(relationship, old)) {
        written.lost.add(relationship, key, old);
      }
      relationship.setProperty(key, band);
      written.relationshipProperties++;
    } else if (band == null
        && old != null
        && plan.guard.isOurs(relationship, old)
        && plan.mayRemove(
            written, relationship, key, old, plan.guard.isAccountedFor(relationship, old))) {
      relationship.removeProperty(key);
      written.relationshipProperties++;
    }
  }
}
