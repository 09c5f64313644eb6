package bands.neo4j.result;

import bands.neo4j.runtime.Messages;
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
    Run run = Run.among(values.get(names.run()));
    if (run == null) {
      return absent(node, names);
    } else if (run.pending() || !values.containsKey(names.position())) {
      // A write frees positions first if they must be unique.
      return incomplete(node, names);
    }
    for (String key : names.nodeKeys(run.twoMode())) {
      Object value = values.get(key);
      if (value == null || value instanceof String[] || !names.isOurs(key, value)) {
        return damaged(
            node,
            names,
            Messages.describe(key)
                + (value == null ? " is missing" : " holds " + Messages.describe(value)));
      }
    }
    return damaged(node, names, "its values do not agree with each other or with the other nodes'");
  }

  private static Refusal damaged(@Nullable Node node, ResultProperties names, String finding) {
    return new Refusal(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " is damaged on "
            + Messages.describe(node)
            + ": "
            + finding
            + ". A merge of nodes, or an export that turns values into text, does this. Run"
            + " bands.update or bands.discover (or bands.corners) to mend it, or bands.clear to"
            + " remove it.");
  }

  /** For a two-mode result that has lost a whole side to another. */
  public static Refusal sideTaken(Node left, Node taken, ResultProperties names) {
    return new Refusal(
        "The result on "
            + Messages.describe(left)
            + " has lost its other side: a later call with the same writeProperty "
            + Messages.describe(names.band())
            + " has stored another result on those nodes, such as "
            + Messages.describe(taken)
            + ". Run bands.corners again, with a writeProperty for each result.");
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
            + " come from different runs, as when a later call with the same writeProperty has"
            + " taken a part of a result. Run bands.discover on all of these nodes, select the"
            + " nodes of one run, or give each result a writeProperty of its own. bands.list shows"
            + " the results.");
  }

  public static Refusal oneSide() {
    return new Refusal(
        "The selection, or its range of positions, holds only one side of a result of"
            + " bands.corners. Select both sides, as in ['Row', 'Column'].");
  }
}
