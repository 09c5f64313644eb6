package bands.neo4j.projection.property;

import bands.graph.GraphSize;
import bands.graph.Permutations;
import bands.neo4j.projection.Selection;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.neo4j.graphdb.Node;

/**
 * Reads the order from the node property that {@code orderProperty} names. Nodes with equal values
 * keep the order of their ids. All values of one side must be of one type, such as numbers or
 * dates.
 */
public final class OrderProperty {
  // This stands in for the value of a node that another transaction has deleted.
  private static final OrderValue GONE = new OrderValue("", 0, 0, null);

  private final Selection selection;
  private final String name;
  private final OrderValue[] values;
  // For each side, this holds the number of a node whose value fixes the type of that side. The key
  // is true for the rows, and false for the columns or for all nodes of a one-mode graph.
  private final Map<Boolean, Integer> examples = new HashMap<>();

  private OrderProperty(Selection selection, String name) {
    this.selection = selection;
    this.name = name;
    values = new OrderValue[selection.nodes().size()];
    Arrays.fill(values, GONE);
  }

  /** The bytes that {@link #read} takes, all of which are free again afterwards. */
  public static long bytes(GraphSize size) {
    return size.perNode(OrderValue.BYTES + 2 * Integer.BYTES);
  }

  /** The nodes' numbers, from the lowest value to the highest. */
  public static int[] read(Selection selection, String name) {
    Messages.requireProperty(selection.call().transaction(), "orderProperty", name);
    OrderProperty reader = new OrderProperty(selection, name);
    OrderValue[] values = reader.values;
    selection.forEachNode(reader::read);
    Arrays.setAll(values, index -> values[index].among(reader.example(index).type()));
    int[] order = Permutations.identity(values.length);
    IntArrays.stableSort(
        order,
        (first, second) -> {
          // A sort has no step counter, so the two numbers serve to check only now and then.
          selection.call().check(first ^ second);
          return OrderValue.RISING.compare(values[first], values[second]);
        });
    return order;
  }

  private void read(Node node, int index) {
    Object stored = node.getProperty(name, null);
    if (stored == null) {
      throw refusal(
          "is missing on " + Messages.describe(node) + ". Set it, or leave that node out.", node);
    }
    OrderValue value = OrderValue.of(stored);
    if (value == null) {
      throw refusal(
          "is "
              + Messages.describe(stored)
              + " on "
              + Messages.describe(node)
              + ". Give a number, a temporal value, or text that is a number or a date with the"
              + " year first, as in ISO 8601's '2024-03-01'.",
          node);
    }
    values[index] = value;
    boolean side = isRow(index);
    int first = examples.computeIfAbsent(side, any -> index);
    String type = values[first].type();
    if (isSettledBy(type, value.type())) {
      examples.put(side, index);
    } else if (!type.equals(value.type()) && !isSettledBy(value.type(), type)) {
      throw refusal(
          "is "
              + value.type()
              + " on "
              + Messages.describe(node)
              + ", but "
              + type
              + " on "
              + Messages.describe(selection.node(first))
              + ". Convert all values to one kind.",
          node);
    }
  }

  /**
   * Whether a value of the other type settles an ambiguous one. Text such as '2024' is a year if
   * other values are dates as text, and a number if they are numbers as text.
   */
  private static boolean isSettledBy(String ambiguous, String other) {
    return ambiguous.equals(OrderValue.YEAR_OR_NUMBER)
        && (other.equals(OrderValue.NUMBER_TEXT) || other.equals(OrderValue.DATE_TEXT));
  }

  private boolean isRow(int index) {
    return index < selection.shape().rows();
  }

  private OrderValue example(int index) {
    return values[examples.getOrDefault(isRow(index), index)];
  }

  private IllegalArgumentException refusal(String problem, Node node) {
    return new IllegalArgumentException(
        "orderProperty " + Messages.describe(name) + " " + problem + Messages.howToFetch(node));
  }
}
