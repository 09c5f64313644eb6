package bands.write;

import bands.call.Ids;
import bands.read.Selection;
import bands.stored.Fingerprints;
import bands.stored.ResultProperties;
import bands.stored.Run;
import bands.stored.Writers;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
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
  private final @Nullable Run run;
  private final Marks marks;
  private final boolean batched;
  // The ends of the relationships that a batch has changed. One transaction locks all nodes anyway.
  private final LongSet ends = new LongOpenHashSet();
  private final Map<Run, Fingerprints> announced = new HashMap<>();
  private boolean wroteNodes;
  private final Written written = new Written();

  /** A write in one transaction sets no pending marks. */
  EntityWriter(Transaction transaction, WritePlan plan, Marks marks, boolean batched) {
    this.transaction = transaction;
    this.plan = plan;
    this.marks = marks;
    this.batched = batched;
    selection = plan.selection;
    names = plan.names;
    run = plan.change.run();
    written.transactions = 1;
  }

  Written written() {
    return written;
  }

  /**
   * The first pass: notes what the node holds, and frees its position if the plan asks for that.
   */
  void prepareNode(long id) {
    withSelected(
        id,
        (node, index) -> {
          Map<String, Object> stored = read(node, index, true);
          Run before = Run.parse(stored.get(names.run()));
          if (before != null && !before.equals(run) && startsChanging(before, id, stored)) {
            mark(node, id, before);
          }
          if (plan.vacates
              && before != null
              && !Objects.equals(
                  stored.get(names.position()),
                  plan.change.nodeValues(index).get(names.position()))) {
            node.removeProperty(names.position());
          }
        });
  }

  void writeNode(long id, boolean firstLook) {
    boolean found =
        withSelected(
            id,
            (node, index) -> {
              Map<String, Object> stored = read(node, index, firstLook);
              Run before = Run.parse(stored.get(names.run()));
              boolean changesRun = !Objects.equals(before, run);
              boolean leadsOld = before != null && changesRun && startsChanging(before, id, stored);
              boolean leadsNew =
                  run != null
                      && changesRun
                      && startsChanging(run, id, plan.change.nodeValues(index));
              if (!leadsOld && !leadsNew && !marks.has(id)) {
                update(node, index, stored, true);
              } else if (run != null) {
                update(node, index, stored, false);
                mark(node, id, run);
              } else if (before != null) {
                // In a clear, a marked node keeps its values to the end.
                mark(node, id, before);
              }
            });
    written.skipped += found ? 0 : 1;
    wroteNodes = true;
  }

  private Map<String, Object> read(Node node, int index, boolean firstLook) {
    Map<String, Object> stored = node.getProperties(names.nodeKeys(true));
    if (run != null) {
      plan.guard.requireWritable(node, stored);
    }
    if (firstLook) {
      plan.before.note(index, stored);
    }
    return stored;
  }

  /**
   * Announces the change of a run, and tells whether the node must carry a pending mark.
   *
   * @param values what the node holds under that run
   */
  private boolean startsChanging(Run changed, long id, Map<String, Object> values) {
    announced
        .computeIfAbsent(
            changed.asWhole(),
            any -> Writers.announce(selection.call(), names, changed, id, transaction))
        .note(id, values);
    return batched && (marks.meet(changed) || changed.pending());
  }

  private void update(Node node, int index, Map<String, Object> stored, boolean withRun) {
    Map<String, Object> values = plan.change.nodeValues(index);
    Run before = Run.parse(stored.get(names.run()));
    boolean hasSide = (before != null && before.twoMode()) || (run != null && run.twoMode());
    long changesBefore = written.nodeProperties;
    for (String key : names.nodeKeys(hasSide)) {
      Object old = stored.get(key);
      Object value = key.equals(names.run()) && run != null ? run.text() : values.get(key);
      if (Objects.deepEquals(old, value) || (key.equals(names.run()) && !withRun)) {
        continue;
      }
      if (value != null) {
        node.setProperty(key, value);
        written.nodeProperties++;
      } else if (old != null
          && names.isOurs(key, old)
          && mayRemove(node, key, old, before != null)) {
        node.removeProperty(key);
        written.nodeProperties++;
      }
    }
    written.nodes += written.nodeProperties > changesBefore ? 1 : 0;
  }

  /** Counts a value that no stored result accounts for, and removes it only by force. */
  private boolean mayRemove(Entity entity, String key, Object value, boolean accountedFor) {
    if (!accountedFor) {
      (plan.change.isForced() ? written.lost : written.kept).add(entity, key, value);
    }
    return accountedFor || plan.change.isForced();
  }

  private void mark(Node node, long id, Run pending) {
    node.setProperty(names.run(), pending.asPending().text());
    marks.add(id);
  }

  /** Marks an anchor whose own values are right, because something else in its result was not. */
  void markAnchorIfChanged() {
    Run own = run;
    if (own == null || !written.hasChanges() || marks.has(own.anchor())) {
      return;
    }
    withSelected(
        own.anchor(),
        (node, index) -> {
          if (own.equals(Run.parse(node.getProperty(names.run(), null)))) {
            startsChanging(own, own.anchor(), plan.change.nodeValues(index));
            mark(node, own.anchor(), own);
          }
        });
    if (wroteNodes && !marks.has(own.anchor())) {
      throw new IllegalStateException(
          "Another transaction took the first node out of the selection just as the write began."
              + " Run the call again.");
    }
  }

  /** Gives a marked node its final values. */
  void finish(long id) {
    withLocked(id, (node, index) -> update(node, index, read(node, index, false), true));
  }

  /** False if the node was deleted or has left the selection. */
  private boolean withSelected(long id, ObjIntConsumer<Node> action) {
    AtomicBoolean selected = new AtomicBoolean();
    withLocked(
        id,
        (node, index) -> {
          if (selection.stillSelects(index, node)) {
            action.accept(node, index);
            selected.set(true);
          }
        });
    return selected.get();
  }

  /** Nodes are locked before they are compared, which makes calls on the same nodes take turns. */
  private void withLocked(long id, ObjIntConsumer<Node> action) {
    Node node = Ids.node(transaction, id);
    try {
      if (node != null) {
        transaction.acquireWriteLock(node);
        action.accept(node, selection.nodes().indexOf(id));
      }
    } catch (NotFoundException deleted) {
      // It went while this transaction waited for its lock.
    }
  }

  void lockIfWrong(int link, long id) {
    withLockedIfWrong(link, id, relationship -> {});
  }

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
      if (!Objects.equals(relationship.getProperty(names.band(), null), plan.change.band(link))) {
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
    ends.longStream().sorted().forEach(id -> withLocked(id, (node, index) -> afterEach.run()));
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
        && names.isOurs(key, old)
        && mayRemove(relationship, key, old, plan.guard.isAccountedFor(relationship, old))) {
      relationship.removeProperty(key);
      written.relationshipProperties++;
    }
  }
}
