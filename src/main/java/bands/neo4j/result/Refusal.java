package bands.neo4j.result;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Says why a stored result cannot be read, and what to do about it. The factories here word all the
 * faults that a result can have. A write that commits during the read can cause any of them for a
 * moment, so a refusal reaches the user only after {@code ConsistentRead} has ruled that out.
 */
public final class Refusal extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private final boolean incomplete;

  // If a write can mend the fault, this is a node of the result, and the message lacks its remedy.
  private final transient @Nullable Node toMend;

  public Refusal(String message) {
    this(message, false, null);
  }

  private Refusal(String message, boolean incomplete, @Nullable Node toMend) {
    super(message);
    this.incomplete = incomplete;
    this.toMend = toMend;
  }

  /** Whether the cause is a write in batches that has not finished. */
  public boolean isIncomplete() {
    return incomplete;
  }

  /**
   * This refusal with its remedy. It is a plain exception, because Neo4j shows an exception's class
   * to the user.
   */
  public IllegalStateException forUser(Call call, ResultProperties names) {
    return new IllegalStateException(
        getMessage() + (toMend == null ? "" : Remedy.forResultOn(toMend, call, names)));
  }

  /**
   * Makes the refusal for a node that does not hold all the values of a whole result. It reads the
   * node again to see why.
   */
  public static Refusal of(@Nullable Node node, ResultProperties names) {
    Map<String, Object> values = names.valuesOf(node);
    Run run = Run.among(values.get(names.run()));
    if (run == null) {
      return absent(node, names);
    } else if (run.pending() || !values.containsKey(names.position())) {
      // A missing position means an unfinished write too, as a write first removes positions that
      // must be unique.
      return incomplete(node, names);
    }
    return damaged(node, names);
  }

  /**
   * Makes the refusal for a node whose values something other than the plugin has changed. It names
   * the first bad one.
   */
  public static Refusal damaged(@Nullable Node node, ResultProperties names) {
    Map<String, Object> values = names.valuesOf(node);
    Run run = Run.among(values.get(names.run()));
    for (String key : names.nodeKeys(run != null && run.twoMode())) {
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
        String.format(
            "The result with writeProperty %s is damaged on %s: %s. A merge of nodes, or an export"
                + " that turns values into text, does this.",
            Messages.describe(names.band()), Messages.describe(node), finding),
        false,
        node);
  }

  /** Makes the refusal for a result whose settings name a label or a type that has been renamed. */
  static Refusal renamed(Node holder, ResultProperties names) {
    return new Refusal(
        String.format(
            "The result with writeProperty %s on %s is damaged, since its settings no longer select"
                + " it.",
            Messages.describe(names.band()), Messages.describe(holder)),
        false,
        holder);
  }

  /** Makes the refusal for a two-mode result that has lost a whole side to another result. */
  public static Refusal sideTaken(Node left, Node taken, ResultProperties names) {
    return new Refusal(
        String.format(
            "The result on %s has lost its other side: a later call with the same writeProperty %s"
                + " has stored another result on those nodes, such as %s. Run bands.corners again,"
                + " with a writeProperty for each result.",
            Messages.describe(left), Messages.describe(names.band()), Messages.describe(taken)));
  }

  public static Refusal absent(@Nullable Node node, ResultProperties names) {
    return new Refusal(
        String.format(
            "There is no stored result with writeProperty %s on %s. Run bands.discover (or"
                + " bands.corners) on it, or bands.update if other nodes of its label have a"
                + " result. Or select only the nodes of a result.",
            Messages.describe(names.band()), Messages.describe(node)));
  }

  public static Refusal noNodes() {
    return new Refusal(
        "nodes selects no node, so there is no stored result. Run bands.discover on some nodes"
            + " first. If you have renamed a label, bands.list() shows where its result is.");
  }

  public static Refusal incomplete(@Nullable Node node, ResultProperties names) {
    return new Refusal(
        String.format(
            "An interrupted or still running write has left an incomplete result with writeProperty"
                + " %s on %s.",
            Messages.describe(names.band()), Messages.describe(node)),
        true,
        node);
  }

  /** Makes the refusal for a short form on a result whose settings do not say what to select. */
  static Refusal noScope(Run run, ResultProperties names, String longCall) {
    String problem =
        run.settings().isEmpty()
            ? "has settings in "
                + Messages.describe(names.run())
                + " that this plugin did not write"
            : run.settingsText() == null
                ? "was stored by version 1.1 or earlier, which kept no settings"
                : "was made from a list of nodes, relationships or pairs, which is not kept, or"
                    + " from labels and types whose names are too long to keep";
    return new Refusal(
        String.format(
            "The result with writeProperty %s %s. Make the long call, with the result's own"
                + " arguments and keys: CALL %s",
            Messages.describe(names.band()), problem, longCall));
  }

  public static Refusal samePosition(@Nullable Node first, @Nullable Node second) {
    return new Refusal(
        String.format(
            "Both %s and %s have the same position, as when a node is copied with its properties.",
            Messages.describe(first), Messages.describe(second)),
        false,
        first == null ? second : first);
  }

  /** Makes the refusal for nodes that hold different runs. */
  public static Refusal mixed(Node first, Node second, ResultProperties names) {
    Run one = Run.on(first, names);
    Run other = Run.on(second, names);
    if (one != null
        && other != null
        && one.settingsOrUnknown().hasScope()
        && Objects.equals(one.settingsText(), other.settingsText())) {
      return new Refusal(
          String.format(
              "The results on %s and %s come from different runs with the same settings, as when a"
                  + " node was hidden from the last write or lacked its label then.",
              Messages.describe(first), Messages.describe(second)),
          false,
          first);
    }
    return new Refusal(
        String.format(
            "The results on %s and %s come from different runs, as when a later call with the same"
                + " writeProperty has taken a part of a result. Run bands.discover on all of these"
                + " nodes, select the nodes of one run, or give each result a writeProperty of its"
                + " own. bands.list shows the results.",
            Messages.describe(first), Messages.describe(second)));
  }

  public static Refusal oneSide() {
    return new Refusal(
        "The selection, or its range of positions, holds only one side of a result of"
            + " bands.corners. Select both sides, as in ['Row', 'Column'].");
  }
}
