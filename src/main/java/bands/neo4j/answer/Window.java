package bands.neo4j.answer;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The rectangle of a stored result's matrix that {@code bands.matrix} is asked for. It reads only
 * the nodes inside. A range includes its last position, and may reach beyond the result.
 *
 * @param columnsGiven false if the call gave no range of columns, which then repeats that of the
 *     rows
 * @param run the one run to look at, or null for whichever the nodes hold
 */
public record Window(
    int from, int to, int columnFrom, int columnTo, boolean columnsGiven, @Nullable Run run) {
  /** The last position of a range that has no end. */
  public static final int OPEN = Integer.MAX_VALUE - 1;

  // This covers a node in the list of those inside, and its entries in the read's maps.
  private static final int BYTES_PER_NODE = 144;

  /** Refuses an empty range. */
  public Window {
    if (from > to || columnFrom > columnTo) {
      throw new IllegalArgumentException(
          "A range of positions ends before it starts. Give from at most to, and columnFrom at most"
              + " columnTo.");
    }
  }

  /** The window that a call's keys ask for. */
  public static Window of(Configuration keys) {
    int from = keys.get(Keys.FROM);
    int to = keys.find(Keys.TO).orElse(OPEN);
    Object run = keys.given(Keys.RUN);
    if (run != null && Run.parse(run) == null) {
      throw Keys.RUN.refusal(run);
    }
    return keys.has(Keys.COLUMN_FROM) || keys.has(Keys.COLUMN_TO)
        ? new Window(
            from,
            to,
            keys.get(Keys.COLUMN_FROM),
            keys.find(Keys.COLUMN_TO).orElse(OPEN),
            true,
            Run.parse(run))
        : new Window(from, to, from, to, false, Run.parse(run));
  }

  /**
   * Adapts this window to the result's mode. In a two-mode result the positions of rows say nothing
   * about those of columns, so a call without a range of columns means all columns.
   */
  public Window inResult(boolean twoMode) {
    return twoMode && !columnsGiven ? new Window(from, to, 0, OPEN, true, run) : this;
  }

  private boolean isAll() {
    return run == null && from == 0 && columnFrom == 0 && to == OPEN && columnTo == OPEN;
  }

  /**
   * The scope that the arguments mean, with only those of its nodes that are rows or columns of the
   * window.
   */
  public Scope scope(ConsistentRead read, ReaderArguments arguments) {
    Scope scope =
        run != null && arguments.isShort()
            ? arguments.shortScope(read.call(), run, holderOf(read, arguments, run))
            : arguments.scope(read, finder -> isAll() ? finder.only() : finder.near(List.of()));
    if (isAll()) {
      return scope;
    }
    boolean twoMode = read.begin(anyNode(read, scope.nodes()), scope.nodes()).run().twoMode();
    Window whole = inResult(twoMode);
    List<Node> inside = new ArrayList<>();
    ObjIntConsumer<Node> add =
        (node, position) -> {
          inside.add(node);
          read.call().reserveForItem(inside.size(), BYTES_PER_NODE);
        };
    read.range(from, to, false, add);
    if (twoMode || columnsGiven) {
      read.range(whole.columnFrom, whole.columnTo, true, add);
    }
    if (inside.isEmpty()) {
      throw empty(read, scope.nodes());
    }
    return scope.withNodes(NodeSelector.of(inside));
  }

  /**
   * A node that holds the run. The anchor is tried first, since finding another may take a scan.
   */
  private Node holderOf(ConsistentRead read, ReaderArguments arguments, Run wanted) {
    Predicate<Node> holds = node -> wanted.equals(read.runOn(node));
    return Optional.ofNullable(read.call().node(wanted.anchor()))
        .filter(holds)
        .orElseGet(
            () ->
                anyNode(read, wanted.nodes().orElseGet(() -> arguments.selectNodes(read.call()))));
  }

  /** A node of the one run that the ranges hold. */
  private Node anyNode(ConsistentRead read, NodeSelector nodes) {
    List<Node> found = read.onePerRun(nodes, run, from, to);
    if (found.isEmpty() && columnsGiven) {
      found = read.onePerRun(nodes, run, columnFrom, columnTo);
    }
    if (found.isEmpty()) {
      throw empty(read, nodes);
    } else if (found.size() > 1) {
      // This refuses first if one of the runs is unfinished, which is the better explanation.
      found.forEach(node -> read.begin(node, nodes));
      throw Refusal.mixed(found.get(0), found.get(1), read.names());
    }
    return found.get(0);
  }

  /** The refusal for a range without nodes. An unfinished write explains that best. */
  private Refusal empty(ConsistentRead read, NodeSelector nodes) {
    return read.scanRuns(nodes, (node, any) -> true)
        .fault()
        .filter(Refusal::isIncomplete)
        .orElseGet(() -> noneInRange(read));
  }

  private Refusal noneInRange(ConsistentRead read) {
    return new Refusal(
        String.format(
            "There is no stored result with writeProperty %s in this range of positions%s. Widen"
                + " the range, or run bands.discover.",
            Messages.describe(read.names().band()), run == null ? "" : " and this run"));
  }
}
