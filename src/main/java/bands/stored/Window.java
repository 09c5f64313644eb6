package bands.stored;

import bands.call.Call;
import bands.call.Messages;
import bands.read.NodeSelector;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * A rectangle of a stored result's matrix. A range includes its last position, and may reach beyond
 * the result.
 *
 * @param run the one run to look at, or null for whichever the nodes hold
 */
public record Window(int from, int to, int columnFrom, int columnTo, @Nullable Run run) {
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

  /** Those of the nodes that are rows or columns of the window. */
  public NodeSelector narrow(Call call, NodeSelector nodes, ResultProperties names) {
    if (run == null && from == 0 && columnFrom == 0 && to == OPEN && columnTo == OPEN) {
      return nodes;
    }
    Set<Node> inside = new LinkedHashSet<>();
    Consumer<Node> consider =
        node -> {
          call.check();
          if (holds(node, names) && inside.add(node) && inside.size() % 1024 == 0) {
            call.reserve(1024L * BYTES_PER_NODE);
          }
        };
    if (columnFrom <= to + 1 && from <= columnTo + 1) {
      PositionIndex.visit(
          call, nodes, names, run, Math.min(from, columnFrom), Math.max(to, columnTo), consider);
    } else {
      PositionIndex.visit(call, nodes, names, run, from, to, consider);
      PositionIndex.visit(call, nodes, names, run, columnFrom, columnTo, consider);
    }
    if (inside.isEmpty()) {
      throw new IllegalStateException(
          "There is no stored result with writeProperty "
              + Messages.describe(names.band())
              + " in this range of positions"
              + (run == null ? "" : " and this run")
              + ". Widen the range, or run bands.discover.");
    }
    return NodeSelector.of(List.copyOf(inside));
  }

  private boolean holds(Node node, ResultProperties names) {
    try {
      if (!(node.getProperty(names.position(), null) instanceof Number number)) {
        return false;
      }
      boolean asRow = number.longValue() >= from && number.longValue() <= to;
      boolean asColumn = number.longValue() >= columnFrom && number.longValue() <= columnTo;
      Run stored = asRow || asColumn ? Run.parse(node.getProperty(names.run(), null)) : null;
      return stored != null
          && (run == null || run.asWhole().equals(stored.asWhole()))
          && (!stored.twoMode()
              || (ResultProperties.ROW.equals(node.getProperty(names.side(), null))
                  ? asRow
                  : asColumn));
    } catch (NotFoundException deleted) {
      return false;
    }
  }
}
