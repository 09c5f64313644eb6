package bands.neo4j.result.read;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * A rectangle of a stored result's matrix. A range includes its last position, and may reach beyond
 * the result.
 *
 * @param columnsGiven false if the columns only repeat the rows
 * @param run the one run to look at, or null for whichever the nodes hold
 */
public record Window(
    int from, int to, int columnFrom, int columnTo, boolean columnsGiven, @Nullable Run run) {
  /** The last position of a range that has no end. */
  public static final int OPEN = Integer.MAX_VALUE - 1;

  private static final int BYTES_PER_NODE = 144;

  /** Refuses an empty range. */
  public Window {
    if (from > to || columnFrom > columnTo) {
      throw new IllegalArgumentException(
          "A range of positions ends before it starts. Give from at most to, and columnFrom at most"
              + " columnTo.");
    }
  }

  /** In a two-mode result the rows' positions say nothing about the columns', so all are meant. */
  public Window inResult(boolean twoMode) {
    return twoMode && !columnsGiven ? new Window(from, to, 0, OPEN, true, run) : this;
  }

  public boolean isAll() {
    return run == null && from == 0 && columnFrom == 0 && to == OPEN && columnTo == OPEN;
  }

  /** The scope with only those of its nodes that are rows or columns of the window. */
  public Scope narrow(Reading reading, Scope scope) {
    if (isAll()) {
      return scope;
    }
    boolean twoMode = reading.begin(anyNode(reading, scope.nodes()), scope.nodes()).run().twoMode();
    Window whole = inResult(twoMode);
    List<Node> inside = new ArrayList<>();
    ObjIntConsumer<Node> add =
        (node, position) -> {
          if (inside.add(node) && inside.size() % 1024 == 0) {
            reading.call().reserve(1024L * BYTES_PER_NODE);
          }
        };
    reading.range(from, to, false, add);
    if (twoMode || columnsGiven) {
      reading.range(whole.columnFrom, whole.columnTo, true, add);
    }
    if (inside.isEmpty()) {
      throw empty(reading);
    }
    return new Scope(NodeSelector.of(inside), scope.relationships(), scope.weighting());
  }

  /** A node of the one run that the ranges hold. */
  private Node anyNode(Reading reading, NodeSelector nodes) {
    List<Node> found = reading.onePerRun(nodes, run, from, to);
    if (found.isEmpty() && columnsGiven) {
      found = reading.onePerRun(nodes, run, columnFrom, columnTo);
    }
    if (found.isEmpty()) {
      throw empty(reading);
    } else if (found.size() > 1) {
      // An unfinished write is the better explanation.
      found.forEach(node -> reading.begin(node, nodes));
      throw Refusal.mixed(found.get(0), found.get(1));
    }
    return found.get(0);
  }

  private Refusal empty(Reading reading) {
    return new Refusal(
        "There is no stored result with writeProperty "
            + Messages.describe(reading.names().band())
            + " in this range of positions"
            + (run == null ? "" : " and this run")
            + ". Widen the range, or run bands.discover.");
  }
}
