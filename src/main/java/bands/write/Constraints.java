package bands.write;

import bands.call.Ids;
import bands.call.Messages;
import bands.read.NodeIndex;
import bands.read.Selection;
import bands.stored.ResultProperties;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;

/** Checks a result against the uniqueness constraints on its properties, before any is written. */
final class Constraints {
  private static final int BYTES_PER_VALUE = 128;

  private final Selection selection;
  private final Change change;
  private final ResultProperties names;
  private final ConstraintDefinition constraint;
  private final List<String> keys;
  private final Set<String> seen = new HashSet<>();
  private boolean needsFreePositions;

  private Constraints(
      Selection selection, Change change, ResultProperties names, ConstraintDefinition constraint) {
    this.selection = selection;
    this.change = change;
    this.names = names;
    this.constraint = constraint;
    keys = Messages.stream(constraint.getPropertyKeys()).toList();
  }

  /**
   * Refuses a result that a constraint forbids.
   *
   * @return whether nodes trade unique positions, so that the old ones must be removed first
   */
  static boolean needFreePositions(Selection selection, Change change, ResultProperties names) {
    boolean needed = false;
    for (ConstraintDefinition constraint :
        selection.call().transaction().schema().getConstraints()) {
      if (constraint.isConstraintType(ConstraintType.UNIQUENESS)
          || constraint.isConstraintType(ConstraintType.NODE_KEY)) {
        needed |= new Constraints(selection, change, names, constraint).checkNodes();
      } else if (constraint.isConstraintType(ConstraintType.RELATIONSHIP_UNIQUENESS)
          || constraint.isConstraintType(ConstraintType.RELATIONSHIP_KEY)) {
        new Constraints(selection, change, names, constraint).checkRelationships();
      }
    }
    return needed;
  }

  private boolean checkNodes() {
    long covered =
        Arrays.stream(names.nodeKeys(selection.shape().isTwoMode())).filter(keys::contains).count();
    if (covered == 0) {
      return false;
    }
    // A node's properties change one by one, so its new position also meets the old run.
    needsFreePositions = covered > 1 && keys.contains(names.position());
    selection.call().reserve((long) BYTES_PER_VALUE * selection.nodes().size());
    Label label = constraint.getLabel();
    selection.forEachNode(
        (node, index) -> {
          if (node.hasLabel(label)) {
            check(
                node,
                change.nodeValues(index),
                tuple -> selection.call().transaction().findNodes(label, tuple));
          }
        });
    return needsFreePositions;
  }

  private void checkRelationships() {
    if (!keys.contains(names.band())) {
      return;
    }
    long[] ids = selection.relationshipIds();
    selection.call().reserve((long) BYTES_PER_VALUE * ids.length);
    RelationshipType type = constraint.getRelationshipType();
    for (int link = 0; link < ids.length; link++) {
      selection.call().check(link);
      Relationship relationship = Ids.relationship(selection.call().transaction(), ids[link]);
      Long band = change.band(link);
      if (band != null && relationship != null && relationship.isType(type)) {
        check(
            relationship,
            Map.of(names.band(), band),
            tuple -> selection.call().transaction().findRelationships(type, tuple));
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
    if (!seen.add(Arrays.deepToString(keys.stream().map(tuple::get).toArray()))) {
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
            + Messages.describe(constraint.getName())
            + " asks for unique "
            + String.join(" and ", keys)
            + ", which the result would break on "
            + Messages.describe(entity)
            + ". Replace the constraint by a range index, or choose another name with"
            + " writeProperty. Nothing was changed.");
  }
}
