package bands.neo4j.result.write;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.write.lock.OwnTransactions;
import bands.neo4j.runtime.Messages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;

/**
 * Finds the uniqueness constraints on a result's properties, and checks a result against them.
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

  /** A constraint on the nodes of a label, or on the relationships of a type. */
  record Unique(String name, boolean onNodes, String labelOrType, List<String> keys) {}

  private final Selection selection;
  private final ResultProperties names;
  private final boolean batched;
  private final List<Unique> constraints;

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
                        unique ->
                            unique.onNodes
                                ? selection.nodes().size()
                                : selection.relationshipCount())
                    .max()
                    .orElse(0));
  }

  private List<Unique> read() {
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

  private List<Unique> readIn(Transaction transaction) {
    List<Unique> found = new ArrayList<>();
    for (ConstraintDefinition constraint : transaction.schema().getConstraints()) {
      ConstraintType type = constraint.getConstraintType();
      List<String> keys = Messages.stream(constraint.getPropertyKeys()).toList();
      if ((type == ConstraintType.UNIQUENESS || type == ConstraintType.NODE_KEY)
          && Arrays.stream(names.nodeKeys(selection.shape().isTwoMode()))
              .anyMatch(keys::contains)) {
        found.add(new Unique(constraint.getName(), true, constraint.getLabel().name(), keys));
      } else if ((type == ConstraintType.RELATIONSHIP_UNIQUENESS
              || type == ConstraintType.RELATIONSHIP_KEY)
          && keys.contains(names.band())) {
        found.add(
            new Unique(constraint.getName(), false, constraint.getRelationshipType().name(), keys));
      }
    }
    return found;
  }

  /**
   * Refuses a result that a constraint forbids.
   *
   * @return whether nodes trade unique positions, so that the old ones must be removed first
   */
  boolean needFreePositions(TargetValues target) {
    boolean needed = false;
    for (Unique unique : constraints) {
      needed |=
          OwnTransactions.watched(
              selection.call(),
              !batched,
              (transaction, step) ->
                  new ConstraintCheck(transaction, step, selection, names, unique)
                      .needsFreePositions(target));
    }
    return needed;
  }
}
