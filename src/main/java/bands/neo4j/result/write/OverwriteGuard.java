package bands.neo4j.result.write;

import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.Salvage;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * Keeps a write from replacing the user's own values, which may be stored under the same names. A
 * node's values are the plugin's only if the node holds a valid run. An integer on a relationship
 * can be a band only if one of its nodes holds a run.
 *
 * <p>The guard looks once before the computation, to refuse early. The writer asks it again for
 * each entity that it has locked.
 */
record OverwriteGuard(Selection selection, ResultProperties names, StoredNodes stored) {

  /** Notes what each node holds, and refuses if that is not the plugin's. */
  void checkNodes() {
    selection.forEachNode(
        (node, index) -> {
          Map<String, Object> values = node.getProperties(names.nodeKeys(true));
          if (strayKey(values) != null) {
            // Another call's commit may be half visible. Its lock on the node outlasts that.
            OwnTransactions.awaitUnlocked(selection.call(), node);
            values = node.getProperties(names.nodeKeys(true));
          }
          requireWritable(node, values);
          stored.note(index, values);
        });
  }

  void requireWritable(Node node, Map<String, Object> values) {
    String key = strayKey(values);
    if (key != null) {
      Object value = Objects.requireNonNull(values.get(key));
      throw names.isOurs(key, value) ? stray(node, key, value) : foreign(node, key, value);
    }
  }

  /**
   * A property that the write would set, and whose value no run on the node shows to be the
   * plugin's; null if there is none. On a node with a run any value counts as the plugin's,
   * whatever a merge or an export has made of it.
   */
  private @Nullable String strayKey(Map<String, Object> values) {
    Run run = Run.among(values.get(names.run()));
    String stray = null;
    for (String key : names.nodeKeys(selection.shape().isTwoMode())) {
      Object value = values.get(key);
      if (value != null && (run == null || (key.equals(names.side()) && !run.twoMode()))) {
        if (!names.isOurs(key, value)) {
          return key;
        }
        stray = stray == null ? key : stray;
      }
    }
    return stray;
  }

  /**
   * The check before the computation. Even a call that writes no bands refuses the user's integers,
   * since a later call could take them for this result's bands.
   */
  void check(Relationship relationship, boolean writesBands) {
    Object value = relationship.getProperty(names.band(), null);
    if (value == null || (!writesBands && !isOurs(relationship, value))) {
      return;
    }
    requireOurs(relationship, value);
    if (!isBesideResult(relationship)) {
      // Another call may have written or cleared a result since the nodes were read.
      for (Node end : relationship.getNodes()) {
        OwnTransactions.awaitUnlocked(selection.call(), end);
        stored.note(
            selection.nodes().indexOf(Ids.of(end)), end.getProperties(names.nodeKeys(true)));
      }
      requireWritable(relationship, relationship.getProperty(names.band(), null));
    }
  }

  void requireWritable(Relationship relationship, @Nullable Object value) {
    requireOurs(relationship, value);
    if (value != null && !isBesideResult(relationship)) {
      throw stray(relationship, names.band(), value);
    }
  }

  /**
   * Whether one of the relationship's nodes holds a result, or may have held one until an
   * interrupted clear.
   */
  private boolean isBesideResult(Relationship relationship) {
    return stored.hasInterruptedClear()
        || stored.hasRun(start(relationship))
        || stored.hasRun(end(relationship));
  }

  /** Whether the value is a band, or what a merge or an export has made of the result's bands. */
  boolean isOurs(Relationship relationship, Object value) {
    return names.isOurs(names.band(), value)
        || (Salvage.integers(value).length > 0
            && isBesideResult(relationship)
            && (stored.hasMarks() || isAccountedFor(relationship, value)));
  }

  /** Whether the value is the band that the stored intervals give, or gave, the relationship. */
  boolean isAccountedFor(Relationship relationship, Object value) {
    int start = start(relationship);
    int end = end(relationship);
    return stored.hasInterruptedClear()
        || value.toString().equals(Integer.toString(stored.band(start, end)))
        || hadBand(start, relationship)
        || hadBand(end, relationship);
  }

  /** Whether a node's intervals are garbled, and its result may have covered the relationship. */
  private boolean hadBand(int node, Relationship relationship) {
    return stored.isGarbled(node)
        && Objects.requireNonNull(stored.run(node))
            .settings()
            .map(ResultSettings::relationships)
            .map(types -> RelationshipSelector.ofNames(types).stillSelects(relationship))
            .orElse(true);
  }

  private int start(Relationship relationship) {
    return selection.nodes().indexOf(Ids.ofStart(relationship));
  }

  private int end(Relationship relationship) {
    return selection.nodes().indexOf(Ids.ofEnd(relationship));
  }

  private void requireOurs(Relationship relationship, @Nullable Object value) {
    if (value != null && !isOurs(relationship, value)) {
      throw foreign(relationship, names.band(), value);
    }
  }

  /** The error for a value of a type or size that the plugin never writes. */
  private static IllegalArgumentException foreign(Entity entity, String key, Object value) {
    return refusal(
        entity, key, value, "this plugin did not write. Choose another name with writeProperty.");
  }

  /**
   * The error for a value that the plugin could have written, but that belongs to no stored result.
   */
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
        String.format(
            "The property %s of %s holds %s, which %s%s",
            Messages.describe(key),
            Messages.describe(entity),
            Messages.describe(value),
            problem,
            Messages.howToFetch(entity)));
  }
}
