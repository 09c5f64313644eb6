package bands.write;

import bands.call.Ids;
import bands.read.Selection;
import bands.stored.ResultProperties;
import bands.stored.Run;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Applies a change to entities within one transaction, and skips values that are right already.
 *
 * <p>In a write that takes several transactions, anchors (see {@link Run}) are only marked as
 * pending. So is the first node met of each run that is replaced: that is its anchor, unless the
 * anchor is not selected.
 */
final class EntityWriter {
  private final Transaction transaction;
  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  // Null in a write of one transaction, which needs no marks.
  private final @Nullable Set<Run> metEarlier;
  private final Set<Run> met = new HashSet<>();
  private final LongArrayList marked = new LongArrayList();
  private long nodeProperties;
  private long relationshipProperties;
  private long skipped;

  EntityWriter(
      Transaction transaction,
      Selection selection,
      Change change,
      ResultProperties names,
      @Nullable Set<Run> metEarlier) {
    this.transaction = transaction;
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.metEarlier = metEarlier;
  }

  /** Writes the entity with this number: the nodes come first, then the relationships. */
  void write(int entity, long[] nodeIds, long[] relationshipIds) {
    if (entity < nodeIds.length) {
      writeNode(nodeIds[entity]);
    } else {
      writeRelationship(entity - nodeIds.length, relationshipIds[entity - nodeIds.length]);
    }
  }

  private void writeNode(long id) {
    int index = selection.nodes().indexOf(id);
    withLocked(
        id,
        node -> {
          if (selection.stillSelects(index, node)) {
            update(node, id, change.nodeValues(index));
          } else {
            skipped++;
          }
        });
  }

  private void update(Node node, long id, Map<String, Object> values) {
    Map<String, Object> stored = node.getProperties(names.nodeKeys(true));
    Run before = Run.parse(stored.get(names.run()));
    Run after = change.run();
    boolean hasSide = (before != null && before.twoMode()) || (after != null && after.twoMode());
    for (String key : names.nodeKeys(hasSide)) {
      if (!key.equals(names.run()) && set(node, key, stored.get(key), values.get(key))) {
        nodeProperties++;
      }
    }
    if (needsMark(id, before, after)) {
      mark(node, id);
    } else {
      setRun(node, stored.get(names.run()));
    }
  }

  private boolean needsMark(long id, @Nullable Run before, @Nullable Run after) {
    if (metEarlier == null || Objects.equals(before, after)) {
      return false;
    }
    boolean firstOfOldRun = before != null && !metEarlier.contains(before) && met.add(before);
    return firstOfOldRun || (after != null && after.anchor() == id);
  }

  /** Marks an anchor whose own values are right, because something else in its result is not. */
  void markAnchor(long id) {
    Node anchor = Ids.node(transaction, id);
    if (anchor == null || !selection.stillSelects(selection.nodes().indexOf(id), anchor)) {
      throw new IllegalStateException(
          "Another transaction took the first node out of the selection just as the write began."
              + " Run the call again.");
    }
    withLocked(id, node -> mark(node, id));
  }

  private void mark(Node node, long id) {
    Object stored = node.getProperty(names.run(), null);
    Run run = change.run() != null ? change.run() : Run.parse(stored);
    if (run != null) {
      set(node, names.run(), stored, run.asPending().text());
      marked.add(id);
    }
  }

  /** Gives a marked anchor its final value. */
  void finishAnchor(long id) {
    withLocked(id, node -> setRun(node, node.getProperty(names.run(), null)));
  }

  private void setRun(Node node, @Nullable Object stored) {
    Run run = change.run();
    nodeProperties += set(node, names.run(), stored, run == null ? null : run.text()) ? 1 : 0;
  }

  /** Nodes are locked before they are compared, which makes calls on the same nodes take turns. */
  private void withLocked(long id, Consumer<Node> action) {
    Node node = Ids.node(transaction, id);
    try {
      if (node != null) {
        transaction.acquireWriteLock(node);
        action.accept(node);
        return;
      }
    } catch (NotFoundException deleted) {
      // It went while this transaction waited for its lock.
    }
    skipped++;
  }

  private void writeRelationship(int link, long id) {
    Relationship relationship = Ids.relationship(transaction, id);
    try {
      if (relationship != null
          && change.isSame(link, relationship)
          && selection.relationships().stillSelects(relationship)) {
        relationshipProperties +=
            set(
                    relationship,
                    names.band(),
                    relationship.getProperty(names.band(), null),
                    change.band(link))
                ? 1
                : 0;
        return;
      }
    } catch (NotFoundException deleted) {
      // It went while this transaction waited for its lock.
    }
    skipped++;
  }

  /** Whether the property changed. A value of the user's is never replaced or removed. */
  private boolean set(Entity entity, String key, @Nullable Object stored, @Nullable Object value) {
    if (Objects.deepEquals(stored, value)
        || (value == null && stored != null && !names.isOurs(key, stored))) {
      return false;
    }
    if (value == null) {
      entity.removeProperty(key);
    } else {
      names.requireOurs(entity, key, stored);
      entity.setProperty(key, value);
    }
    return true;
  }

  /** The anchors that this transaction has marked. */
  LongArrayList marked() {
    return marked;
  }

  /** The old runs that this transaction was the first to change. */
  Set<Run> met() {
    return met;
  }

  boolean hasChanged() {
    return nodeProperties + relationshipProperties > 0;
  }

  Written written() {
    return new Written(nodeProperties, relationshipProperties, 1, skipped);
  }
}
