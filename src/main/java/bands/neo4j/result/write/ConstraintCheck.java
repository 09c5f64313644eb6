package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/**
 * Checks a result against one uniqueness constraint, before any of it is written. For each entity
 * it works out the values that the constraint would see, and looks for them among the result's
 * other entities and in the database.
 */
final class ConstraintCheck {
  private final Transaction transaction;
  private final Runnable step;
  private final Selection selection;
  private final ResultProperties names;
  private final Constraints.Constraint constraint;
  private final List<String> keys;
  private final Set<String> seen = new HashSet<>();
  private boolean needsFreePositions;

  /**
   * Prepares the check. The step is run for each entity, to show that the check is not waiting for
   * a lock.
   */
  ConstraintCheck(
      Transaction transaction,
      Runnable step,
      Selection selection,
      ResultProperties names,
      Constraints.Constraint constraint) {
    this.transaction = transaction;
    this.step = step;
    this.selection = selection;
    this.names = names;
    this.constraint = constraint;
    keys = constraint.keys();
  }

  /**
   * Refuses a result that the constraint forbids. Returns whether the old positions must be removed
   * first, because a node's new position is still held by another node of the selection.
   */
  boolean needsFreePositions(TargetValues target) {
    if (constraint.onNodes()) {
      checkNodes(target);
    } else {
      checkRelationships(target);
    }
    return needsFreePositions;
  }

  private void checkNodes(TargetValues target) {
    // A node's properties change one by one, so its new position also meets the old run.
    needsFreePositions =
        keys.contains(names.position())
            && Arrays.stream(names.nodeKeys(selection.shape().isTwoMode()))
                    .filter(keys::contains)
                    .count()
                > 1;
    Label label = Label.label(constraint.labelOrType());
    for (int index = 0; index < selection.nodes().size(); index++) {
      step.run();
      selection.call().check(index);
      Node node = Ids.node(transaction, selection.nodes().id(index));
      if (node != null && NodeSelector.of(label).hasLabelOf(node)) {
        check(node, target.nodeValues(index), tuple -> transaction.findNodes(label, tuple));
      }
    }
  }

  private void checkRelationships(TargetValues target) {
    long[] ids = selection.relationshipIds();
    RelationshipType type = RelationshipType.withName(constraint.labelOrType());
    for (int arc = 0; arc < ids.length; arc++) {
      step.run();
      selection.call().check(arc);
      Relationship relationship = Ids.relationship(transaction, ids[arc]);
      Long band = target.band(arc);
      if (band != null && relationship != null && relationship.isType(type)) {
        check(
            relationship,
            Map.of(names.band(), band),
            tuple -> transaction.findRelationships(type, tuple));
      }
    }
  }

  private void check(
      Entity entity,
      Map<String, Object> values,
      Function<Map<String, Object>, ResourceIterator<? extends Entity>> holders) {
    Map<String, Object> tuple = entity.getProperties(keys.toArray(String[]::new));
    keys.stream().filter(values::containsKey).forEach(key -> tuple.put(key, values.get(key)));
    if (tuple.size() < keys.size()) {
      return;
    }
    Object[] items = keys.stream().map(tuple::get).toArray();
    // All nodes have the same run, whose text would take most of the memory.
    Arrays.setAll(items, i -> keys.get(i).equals(names.run()) ? "" : items[i]);
    if (!seen.add(Arrays.deepToString(items))) {
      throw refusal(entity);
    }
    try (ResourceIterator<? extends Entity> found = holders.apply(tuple)) {
      while (found.hasNext()) {
        Entity holder = found.next();
        if (!holder.equals(entity)) {
          if (!keys.contains(names.position())
              || selection.nodes().indexOf(Ids.of(holder)) == NodeIndex.ABSENT) {
            throw refusal(entity);
          }
          needsFreePositions = true;
        }
      }
    }
  }

  private IllegalStateException refusal(Entity entity) {
    return new IllegalStateException(
        String.format(
            "The constraint %s asks for unique %s, which the result would break on %s. Replace the"
                + " constraint by a range index, or choose another name with writeProperty. Nothing"
                + " was changed.",
            Messages.describe(constraint.name()),
            String.join(" and ", keys),
            Messages.describe(entity)));
  }
}
