package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.OpenWrite;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * Changes nodes within one transaction of a write. Each node is locked and read again before it is
 * changed, and every change is announced to readers. In a batch, it also sets the {@link Marks}.
 */
final class NodeWriter {
  private final Transaction transaction;
  private final Transaction committed;
  private final WritePlan plan;
  private final Selection selection;
  private final ResultProperties names;
  private final @Nullable Run run;
  // This is null in a write of one transaction, which sets no marks.
  private final @Nullable Marks marks;
  private final WriteCounts counts;
  private @Nullable OpenWrite announced;
  private boolean wroteNodes;
  private boolean markedNewRun;

  NodeWriter(
      Transaction transaction,
      Transaction committed,
      WritePlan plan,
      @Nullable Marks marks,
      WriteCounts counts) {
    this.transaction = transaction;
    this.committed = committed;
    this.plan = plan;
    this.marks = marks;
    this.counts = counts;
    selection = plan.selection;
    names = plan.names;
    run = plan.target.run();
  }

  /** A locked node, with the result's values as they were and as they are now. */
  private final class Edit {
    final Node node;
    final long id;
    final int index;
    final Map<String, Object> before;
    final Map<String, Object> now;
    final @Nullable Run oldRun;

    Edit(Node node, long id) {
      this.node = node;
      this.id = id;
      index = selection.nodes().indexOf(id);
      before = node.getProperties(names.nodeKeys(true));
      now = new HashMap<>(before);
      oldRun = Run.among(before.get(names.run()));
      if (run != null) {
        plan.guard.requireWritable(node, before);
      }
    }

    /** Sets a property, or removes it if the value is null. */
    void set(String key, @Nullable Object value) {
      if (value == null) {
        node.removeProperty(key);
        now.remove(key);
      } else {
        node.setProperty(key, value);
        now.put(key, value);
      }
    }

    void mark(Run pending) {
      set(names.run(), pending.asPending().text());
      Objects.requireNonNull(marks).add(id);
    }
  }

  /**
   * The first pass: notes what the node holds, and frees its position if the plan asks for that.
   */
  void prepare(long id) {
    editSelected(
        id,
        edit -> {
          plan.before.note(edit.index, edit.before);
          Run old = edit.oldRun;
          if (old != null && !old.equals(run) && leavesOldRun(edit, old)) {
            edit.mark(old);
          }
          Object position = plan.target.nodeValues(edit.index).get(names.position());
          if (plan.freesPositions
              && old != null
              && !Objects.equals(edit.before.get(names.position()), position)) {
            edit.set(names.position(), null);
          }
        });
  }

  /**
   * Gives a node its new values. A node that must carry a mark gets its run with the mark, until
   * {@link #finish} takes that off.
   *
   * @param firstLook whether no earlier pass has noted what the node holds
   */
  void write(long id, boolean firstLook) {
    boolean found =
        editSelected(
            id,
            edit -> {
              if (firstLook) {
                plan.before.note(edit.index, edit.before);
              }
              Run old = edit.oldRun;
              boolean marked = marks != null && marks.has(id);
              if (marks != null && !Objects.equals(old, run)) {
                marked |= old != null && leavesOldRun(edit, old);
                marked |= run != null && (id == run.anchor() || !markedNewRun);
              }
              if (!marked) {
                update(edit, true);
              } else if (run != null) {
                update(edit, false);
                edit.mark(run);
                markedNewRun = true;
              } else if (old != null) {
                // In a clear, a marked node keeps its values to the end.
                edit.mark(old);
              }
            });
    counts.skipped += found ? 0 : 1;
    wroteNodes = true;
  }

  /**
   * Called for each node that the write takes from an old run, and tells whether that node must
   * carry a mark. At the first such node, it also marks the old run's anchor.
   */
  private boolean leavesOldRun(Edit edit, Run old) {
    if (marks == null) {
      return false;
    }
    boolean first = marks.meetsFirstTime(old.asWhole());
    if (first && old.anchor() != edit.id) {
      markAnchor(old.asWhole());
    }
    return first || old.pending();
  }

  private void markAnchor(Run whole) {
    if (selection.nodes().indexOf(whole.anchor()) != NodeIndex.ABSENT) {
      editSelected(
          whole.anchor(),
          edit -> {
            // Another thread's batch may have marked it a moment ago.
            if (edit.oldRun != null && whole.equals(edit.oldRun.asWhole())) {
              edit.mark(whole);
            }
          });
    }
  }

  /**
   * Marks the new run's anchor if this batch has changed anything. The anchor's own values may be
   * right already, so that writing it has not marked it.
   */
  void markAnchorIfChanged() {
    Run own = run;
    Marks set = Objects.requireNonNull(marks);
    if (own == null || !counts.hasChanges() || set.has(own.anchor())) {
      return;
    }
    markAnchor(own);
    if (wroteNodes && !set.has(own.anchor())) {
      throw new IllegalStateException(
          "Another transaction took the first node out of the selection just as the write began."
              + " Run the call again.");
    }
  }

  /** Gives a marked node its final values. */
  void finish(long id) {
    withLocked(id, node -> edit(node, id, edit -> update(edit, true)));
  }

  /**
   * Sets the values that differ, and removes those that the target lacks. The run is left as it is
   * unless asked for.
   */
  private void update(Edit edit, boolean withRun) {
    Map<String, Object> values = plan.target.nodeValues(edit.index);
    Run old = edit.oldRun;
    boolean hasSide = (old != null && old.twoMode()) || (run != null && run.twoMode());
    long changesBefore = counts.nodeProperties;
    for (String key : names.nodeKeys(hasSide)) {
      Object held = edit.before.get(key);
      Object value = values.get(key);
      if (Objects.deepEquals(held, value) || (key.equals(names.run()) && !withRun)) {
        continue;
      }
      if (value != null
          || (held != null
              && (old != null || names.isOurs(key, held))
              && plan.mayRemove(counts, edit.node, key, held, old != null))) {
        edit.set(key, value);
        counts.nodeProperties++;
      }
    }
    counts.nodes += counts.nodeProperties > changesBefore ? 1 : 0;
  }

  /** Locks the node and edits it. Returns false if it was deleted or has left the selection. */
  private boolean editSelected(long id, Consumer<Edit> action) {
    return Entities.test(
        Ids.node(transaction, id),
        node -> {
          transaction.acquireWriteLock(node);
          boolean selected = selection.stillSelects(selection.nodes().indexOf(id), node);
          if (selected) {
            edit(node, id, action);
          }
          return selected;
        });
  }

  /** Every change of a node goes through here, so that readers learn of it. */
  private void edit(Node node, long id, Consumer<Edit> action) {
    Edit edit = new Edit(node, id);
    action.accept(edit);
    if (!edit.now.equals(edit.before)) {
      if (announced == null) {
        announced = OpenWrite.announce(selection.call(), names, transaction);
      }
      // The caller may have changed the node before the call, which readers cannot see yet.
      announced.note(
          id,
          committed.equals(transaction) ? edit.before : names.valuesOf(Ids.node(committed, id)),
          edit.now);
    }
  }

  /**
   * Runs the action on the locked node, unless it is deleted. Locking before comparing makes calls
   * on the same nodes take turns.
   */
  private void withLocked(long id, Consumer<Node> action) {
    Entities.ifPresent(
        Ids.node(transaction, id),
        node -> {
          transaction.acquireWriteLock(node);
          action.accept(node);
        });
  }
}
