package bands.stored;

import bands.call.Call;
import bands.call.Messages;
import bands.read.NodeSelector;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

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

  private static final int BYTES_PER_NODE = 96;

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

  /** Those of the nodes that are rows or columns of the window. */
  public NodeSelector narrow(Call call, NodeSelector nodes, ResultProperties names) {
    if (run == null && from == 0 && columnFrom == 0 && to == OPEN && columnTo == OPEN) {
      return nodes;
    }
    List<Node> inside = find(call, nodes, names);
    StoredNode first = StoredNode.read(inside.get(0), names);
    if (first != null && first.run().twoMode() && !columnsGiven) {
      return inResult(true).narrow(call, nodes, names);
    }
    if (first != null && (first.run().twoMode() || inside.size() < positions(first))) {
      Takeover.requireNone(call, first.run(), nodes, names);
    }
    return NodeSelector.of(inside);
  }

  /** How many positions of a node's one-mode result are rows or columns of the window. */
  private long positions(StoredNode node) {
    long last = node.ends()[node.ends().length - 1];
    LongBinaryOperator count = (start, end) -> Math.max(0, Math.min(end, last) - start + 1);
    return count.applyAsLong(from, to)
        + count.applyAsLong(columnFrom, columnTo)
        - count.applyAsLong(Math.max(from, columnFrom), Math.min(to, columnTo));
  }

  private List<Node> find(Call call, NodeSelector nodes, ResultProperties names) {
    Set<Node> inside = new LinkedHashSet<>();
    ObjLongConsumer<Node> consider =
        (node, position) -> {
          if (holds(node, position, names) && inside.add(node) && inside.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NODE);
          }
        };
    if (columnFrom <= to + 1 && from <= columnTo + 1) {
      new PositionRange(
              call, names, run, Math.min(from, columnFrom), Math.max(to, columnTo), consider)
          .visit(nodes);
    } else {
      new PositionRange(call, names, run, from, to, consider).visit(nodes);
      new PositionRange(call, names, run, columnFrom, columnTo, consider).visit(nodes);
    }
    if (inside.isEmpty()) {
      throw new IllegalStateException(
          "There is no stored result with writeProperty "
              + Messages.describe(names.band())
              + " in this range of positions"
              + (run == null ? "" : " and this run")
              + ". Widen the range, or run bands.discover.");
    }
    return List.copyOf(inside);
  }

  private boolean holds(Node node, long position, ResultProperties names) {
    try {
      boolean asRow = position >= from && position <= to;
      boolean asColumn = position >= columnFrom && position <= columnTo;
      Run stored = Run.parse(node.getProperty(names.run(), null));
      return stored != null
          && (!stored.twoMode()
              || (ResultProperties.ROW.equals(node.getProperty(names.side(), null))
                  ? asRow
                  : asColumn));
    } catch (NotFoundException deleted) {
      return false;
    }
  }
}
