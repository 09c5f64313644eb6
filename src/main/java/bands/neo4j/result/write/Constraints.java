package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;

/**
 * Finds the constraints on a result's properties, and checks a write against them.
 *
 * <p>Reading the schema, or seeking in an index, locks labels until the transaction ends. A change
 * of the schema would wait for that lock, and the batches would queue behind that change. So this
 * uses a transaction of its own wherever it can.
 */
final class Constraints {
  // This covers an entity's constrained values as text, in the set of those seen.
  private static final int BYTES_PER_VALUE = 128;
  // Reading the schema is instant, unless a change of the schema holds it.
  private static final Duration SHORT_WAIT = Duration.ofSeconds(1);

  private static final Set<ConstraintType> ON_NODES =
      Set.of(
          ConstraintType.UNIQUENESS,
          ConstraintType.NODE_KEY,
          ConstraintType.NODE_PROPERTY_EXISTENCE);
  private static final Set<ConstraintType> UNIQUE =
      Set.of(
          ConstraintType.UNIQUENESS,
          ConstraintType.NODE_KEY,
          ConstraintType.RELATIONSHIP_UNIQUENESS,
          ConstraintType.RELATIONSHIP_KEY);
  private static final Set<ConstraintType> REQUIRING =
      Set.of(
          ConstraintType.NODE_KEY,
          ConstraintType.NODE_PROPERTY_EXISTENCE,
          ConstraintType.RELATIONSHIP_KEY,
          ConstraintType.RELATIONSHIP_PROPERTY_EXISTENCE);

  /** A constraint on the nodes of a label, or on the relationships of a type. */
  record Constraint(String name, ConstraintType type, String labelOrType, List<String> keys) {
    boolean onNodes() {
      return ON_NODES.contains(type);
    }
  }

  private final Selection selection;
  private final ResultProperties names;
  private final boolean batched;
  private final List<Constraint> constraints;

  /** Reads the constraints, and reserves the memory to check them. */
  Constraints(Selection selection, ResultProperties names, boolean batched) {
    this.selection = selection;
    this.names = names;
    this.batched = batched;
    constraints = names.areKnownTo(selection.call().transaction()) ? read() : List.of();
    selection
        .call()
        .reserve(
            BYTES_PER_VALUE
                * constraints.stream()
                    .mapToLong(
                        constraint ->
                            constraint.onNodes()
                                ? selection.nodes().size()
                                : selection.relationshipCount())
                    .max()
                    .orElse(0));
  }

  private List<Constraint> read() {
    if (batched) {
      return OwnTransactions.watched(selection.call(), false, (own, step) -> readIn(own));
    }
    try (OwnTransactions transactions = new OwnTransactions(selection.call(), SHORT_WAIT)) {
      return transactions.run(false, this::readIn);
    } catch (OwnTransactions.Stuck stuck) {
      // A change of the schema may be waiting for the caller's locks. It blocks new transactions,
      // but the caller's own can still read the schema.
      return OwnTransactions.watched(selection.call(), true, (caller, step) -> readIn(caller));
    }
  }

  private List<Constraint> readIn(Transaction transaction) {
    List<Constraint> found = new ArrayList<>();
    for (ConstraintDefinition constraint : transaction.schema().getConstraints()) {
      ConstraintType type = constraint.getConstraintType();
      if (UNIQUE.contains(type) || REQUIRING.contains(type)) {
        List<String> keys = Messages.stream(constraint.getPropertyKeys()).toList();
        boolean onNodes = ON_NODES.contains(type);
        if (ownKeys(onNodes).anyMatch(keys::contains)) {
          String owner =
              onNodes ? constraint.getLabel().name() : constraint.getRelationshipType().name();
          found.add(new Constraint(constraint.getName(), type, owner, keys));
        }
      }
    }
    return found;
  }

  private Stream<String> ownKeys(boolean ofNodes) {
    return ofNodes
        ? Arrays.stream(names.nodeKeys(selection.shape().isTwoMode()))
        : Stream.of(names.band());
  }

  /**
   * Refuses a result that a constraint forbids.
   *
   * @return whether nodes trade unique positions, so that the old ones must be removed first
   */
  boolean needFreePositions(TargetValues target) {
    boolean needed = false;
    for (Constraint constraint : constraints) {
      if (UNIQUE.contains(constraint.type)) {
        needed |=
            OwnTransactions.watched(
                selection.call(),
                !batched,
                (transaction, step) ->
                    new ConstraintCheck(transaction, step, selection, names, constraint)
                        .needsFreePositions(target));
      }
    }
    if (batched) {
      requireRemovable(target, needed);
    }
    return needed;
  }

  /**
   * Refuses a write in batches that would remove a property which a constraint requires. The batch
   * that did so would fail, after earlier ones had made the result incomplete.
   */
  void requireRemovable(TargetValues target, boolean freesPositions) {
    for (Constraint constraint : constraints) {
      boolean forGood = constraint.onNodes() ? target.run() == null : !target.writesBands();
      boolean forAWhile = freesPositions && constraint.keys.contains(names.position());
      if (REQUIRING.contains(constraint.type) && (forGood || forAWhile) && applies(constraint)) {
        throw new IllegalStateException(
            String.format(
                "The constraint %s requires %s, which this call would remove%s. Nothing was"
                    + " changed.",
                Messages.describe(constraint.name),
                String.join(" and ", constraint.keys),
                forGood
                    ? ". Drop the constraint first"
                    : " between two batches, so that nodes can trade their positions. Set"
                        + " batchSize: 0, or replace the constraint by one that asks only for"
                        + " uniqueness"));
      }
    }
  }

  /** Whether any selected entity has the constraint's label or type. */
  private boolean applies(Constraint constraint) {
    Call call = selection.call();
    List<String> name = List.of(constraint.labelOrType);
    if (constraint.onNodes()) {
      return IntStream.range(0, selection.nodes().size())
          .mapToObj(selection::node)
          .anyMatch(NodeSelector.ofNames(name)::hasLabelOf);
    }
    RelationshipSelector ofType = RelationshipSelector.ofNames(name);
    return Arrays.stream(selection.relationshipIds())
        .anyMatch(
            id -> Entities.test(Ids.relationship(call.transaction(), id), ofType::stillSelects));
  }
}
