package bands.stored;

import bands.call.Messages;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Why a stored result cannot be read. A write that commits meanwhile may be the cause. */
public final class Refusal extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }

  /** The same as a plain error, since Neo4j shows the class to the user. */
  public IllegalStateException forUser() {
    return new IllegalStateException(getMessage());
  }

  /** For a node that does not hold all of a whole result's values. */
  public static Refusal of(@Nullable Node node, ResultProperties names) {
    Map<String, Object> values = names.valuesOf(node);
    return Run.parse(values.get(names.run())) == null
        ? absent(node, names)
        : incomplete(node, names);
  }

  public static Refusal absent(@Nullable Node node, ResultProperties names) {
    return about("There is no stored result ", node, names);
  }

  public static Refusal noNodes() {
    return new Refusal(
        "nodes selects no node, so there is no stored result. Run bands.discover on some nodes"
            + " first.");
  }

  public static Refusal incomplete(@Nullable Node node, ResultProperties names) {
    return about(
        "An interrupted or still running write has left an incomplete result ", node, names);
  }

  private static Refusal about(String problem, @Nullable Node node, ResultProperties names) {
    return new Refusal(
        problem
            + "with writeProperty "
            + Messages.describe(names.band())
            + " on "
            + Messages.describe(node)
            + ". Run bands.discover (or bands.corners) on it, or select only the nodes of a"
            + " result.");
  }

  public static Refusal samePosition(@Nullable Node first, @Nullable Node second) {
    return new Refusal(
        "Both "
            + Messages.describe(first)
            + " and "
            + Messages.describe(second)
            + " have the same position, as when a node is copied with its properties. Run"
            + " bands.discover again.");
  }

  public static Refusal mixed(@Nullable Node first, @Nullable Node second) {
    return new Refusal(
        "The results on "
            + Messages.describe(first)
            + " and "
            + Messages.describe(second)
            + " come from different runs. Run bands.discover on all of these nodes, or select the"
            + " nodes of one run.");
  }

  public static Refusal oneSide() {
    return new Refusal(
        "The selection, or its range of positions, holds only one side of a result of"
            + " bands.corners. Select both sides, as in ['Row', 'Column'].");
  }
}
