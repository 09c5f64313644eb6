package bands.store;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;
import java.util.Objects;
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
 * pending. An anchor has the lowest id of its run, so it is marked before the rest of the run
 * changes.
 */
final class EntityWriter {
  private final Transaction transaction;
  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  private final boolean marksAnchors;
  private final LongArrayList marked = new LongArrayList();
  private long nodeProperties;
  private long relationshipProperties;
  private long skipped;

  EntityWriter(
      Transaction transaction,
      Selection selection,
      Change change,
      ResultProperties names,
      boolean marksAnchors) {
    this.transaction = transaction;
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.marksAnchors = marksAnchors;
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
    int index = selection.nodes.indexOf(id);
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
    Run before = Run.parse(stored.get(names.run));
    Run after = change.run();
    boolean hasSide = (before != null && before.twoMode()) || (after != null && after.twoMode());
    for (String key : names.nodeKeys(hasSide)) {
      if (!key.equals(names.run) && set(node, key, stored.get(key), values.get(key))) {
        nodeProperties++;
      }
    }
    boolean isAnchor =
        (before != null && (before.pending() || before.anchor() == id))
            || (after != null && after.anchor() == id);
    if (marksAnchors && isAnchor && !Objects.equals(before, after)) {
      mark(node, id);
    } else {
      setRun(node, stored.get(names.run));
    }
  }

  /** Marks an anchor whose own values are right, because something else in its result is not. */
  void markAnchor(long id) {
    withLocked(id, node -> mark(node, id));
    if (!marked.contains(id)) {
      throw new IllegalStateException(
          "Another transaction deleted the first node of the selection.");
    }
  }

  private void mark(Node node, long id) {
    Object stored = node.getProperty(names.run, null);
    Run run = change.run() != null ? change.run() : Run.parse(stored);
    if (run != null) {
      set(node, names.run, stored, run.asPending().text());
      marked.add(id);
    }
  }

  /** Gives a marked anchor its final value. */
  void finishAnchor(long id) {
    withLocked(id, node -> setRun(node, node.getProperty(names.run, null)));
  }

  private void setRun(Node node, @Nullable Object stored) {
    Run run = change.run();
    nodeProperties += set(node, names.run, stored, run == null ? null : run.text()) ? 1 : 0;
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
          && selection.relationships.stillSelects(relationship)) {
        relationshipProperties +=
            set(
                    relationship,
                    names.band,
                    relationship.getProperty(names.band, null),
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

  boolean hasChanged() {
    return nodeProperties + relationshipProperties > 0;
  }

  Written written() {
    return new Written(nodeProperties, relationshipProperties, 1, skipped);
  }
}
