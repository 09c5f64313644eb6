package bands.write;

import bands.call.Ids;
import bands.call.Messages;
import bands.read.Selection;
import bands.stored.ResultProperties;
import bands.stored.Run;
import bands.stored.StoredNodes;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * Keeps a write from replacing values of the user's. Only a valid run shows that a node holds a
 * result, and only such a node shows that an integer on its relationships may be a band.
 *
 * <p>The guard looks once before the computation, to refuse early. The writer asks again for each
 * entity that it has locked.
 */
final class OverwriteGuard {
  private final Selection selection;
  private final ResultProperties names;
  private final StoredNodes stored;

  OverwriteGuard(Selection selection, ResultProperties names, StoredNodes stored) {
    this.selection = selection;
    this.names = names;
    this.stored = stored;
  }

  /** Notes what each node holds, and refuses if that is not the plugin's. */
  void checkNodes() {
    selection.forEachNode(
        (node, index) -> {
          Map<String, Object> values = node.getProperties(names.nodeKeys(true));
          if (strayKey(values) != null) {
            // Another call's commit may be half visible. Its lock on the node outlasts that.
            selection.call().transaction().acquireReadLock(node).release();
            values = node.getProperties(names.nodeKeys(true));
          }
          requireWritable(node, values);
          stored.note(index, values);
        });
  }

  void requireWritable(Node node, Map<String, Object> values) {
    for (String key : names.nodeKeys(selection.shape().isTwoMode())) {
      requireOurs(node, key, values.get(key));
    }
    String key = strayKey(values);
    if (key != null) {
      throw stray(node, key, values.get(key));
    }
  }

  /** A key that the write would set, and that holds a value for which no run vouches. */
  private @Nullable String strayKey(Map<String, Object> values) {
    Run run = Run.parse(values.get(names.run()));
    for (String key : names.nodeKeys(selection.shape().isTwoMode())) {
      if (values.containsKey(key)
          && (run == null || (key.equals(names.side()) && !run.twoMode()))) {
        return key;
      }
    }
    return null;
  }

  /**
   * The check before the computation. Even a call that writes no bands refuses the user's integers,
   * since a later call could take them for this result's bands.
   */
  void check(Relationship relationship, boolean writesBands) {
    Object value = relationship.getProperty(names.band(), null);
    if (value == null || (!writesBands && !names.isOurs(names.band(), value))) {
      return;
    }
    requireOurs(relationship, names.band(), value);
    if (!isBesideResult(relationship)) {
      // Another call may have written or cleared a result since the nodes were read.
      for (Node end : relationship.getNodes()) {
        selection.call().transaction().acquireReadLock(end).release();
        stored.note(
            selection.nodes().indexOf(Ids.of(end)), end.getProperties(names.nodeKeys(true)));
      }
      requireWritable(relationship, relationship.getProperty(names.band(), null));
    }
  }

  void requireWritable(Relationship relationship, @Nullable Object value) {
    requireOurs(relationship, names.band(), value);
    if (value != null && !isBesideResult(relationship)) {
      throw stray(relationship, names.band(), value);
    }
  }

  private boolean isBesideResult(Relationship relationship) {
    return stored.hasBareMark()
        || stored.hasRun(start(relationship))
        || stored.hasRun(end(relationship));
  }

  /** Whether the value is the band that the stored intervals give the relationship. */
  boolean isAccountedFor(Relationship relationship, Object value) {
    return stored.hasBareMark()
        || ((Number) value).intValue() == stored.band(start(relationship), end(relationship));
  }

  private int start(Relationship relationship) {
    return selection.nodes().indexOf(Ids.ofStart(relationship));
  }

  private int end(Relationship relationship) {
    return selection.nodes().indexOf(Ids.ofEnd(relationship));
  }

  private void requireOurs(Entity entity, String key, @Nullable Object value) {
    if (value != null && !names.isOurs(key, value)) {
      throw refusal(
          entity, key, value, "this plugin did not write. Choose another name with writeProperty.");
    }
  }

  private static IllegalArgumentException stray(Entity entity, String key, @Nullable Object value) {
    return refusal(
        entity,
        key,
        value,
        "is not part of a stored result. Choose another name with writeProperty. If it is left over"
            + " from an earlier result, run bands.clear, which reports such values and removes them"
            + " only with force: true.");
  }

  private static IllegalArgumentException refusal(
      Entity entity, String key, @Nullable Object value, String problem) {
    return new IllegalArgumentException(
        "The property "
            + Messages.describe(key)
            + " of "
            + Messages.describe(entity)
            + " holds "
            + Messages.describe(value)
            + ", which "
            + problem
            + Messages.howToFetch(entity));
  }
}
