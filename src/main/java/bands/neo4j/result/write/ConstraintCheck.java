package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.Selection;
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

/** Checks a result against one uniqueness constraint, before any of it is written. */
final class ConstraintCheck {
  private final Transaction transaction;
  private final Runnable step;
  private final Selection selection;
  private final ResultProperties names;
  private final Constraints.Unique constraint;
  private final List<String> keys;
  private final Set<String> seen = new HashSet<>();
  private boolean needsFreePositions;

  /** The step is run for each entity. */
  ConstraintCheck(
      Transaction transaction,
      Runnable step,
      Selection selection,
      ResultProperties names,
      Constraints.Unique constraint) {
    this.transaction = transaction;
    this.step = step;
    this.selection = selection;
    this.names = names;
    this.constraint = constraint;
    keys = constraint.keys();
  }

  /** Refuses a result that the constraint forbids. */
  boolean needsFreePositions(Change change) {
    if (constraint.onNodes()) {
      checkNodes(change);
    } else {
      checkRelationships(change);
    }
    return needsFreePositions;
  }

  private void checkNodes(Change change) {
    // A node's properties change one by one, so its new position also meets the old run.
    needsFreePositions =
        keys.contains(names.position())
            && Arrays.stream(names.nodeKeys(selection.shape().isTwoMode()))
                    .filter(keys::contains)
                    .count()
                > 1;
    Label label = Label.label(constraint.token());
    for (int index = 0; index < selection.nodes().size(); index++) {
      step.run();
      selection.call().check(index);
      Node node = Ids.node(transaction, selection.nodes().id(index));
      if (node != null && NodeSelector.of(label).hasLabelOf(node)) {
        check(node, change.nodeValues(index), tuple -> transaction.findNodes(label, tuple));
      }
    }
  }

  private void checkRelationships(Change change) {
    long[] ids = selection.relationshipIds();
    RelationshipType type = RelationshipType.withName(constraint.token());
    for (int link = 0; link < ids.length; link++) {
      step.run();
      selection.call().check(link);
      Relationship relationship = Ids.relationship(transaction, ids[link]);
      Long band = change.band(link);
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
        "The constraint "
            + Messages.describe(constraint.name())
            + " asks for unique "
            + String.join(" and ", keys)
            + ", which the result would break on "
            + Messages.describe(entity)
            + ". Replace the constraint by a range index, or choose another name with"
            + " writeProperty. Nothing was changed.");
  }
}
