package bands.read;

import bands.call.Messages;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.Map;
import org.neo4j.graphdb.Node;

/** Reads the order from a node property. Nodes with equal values keep the order of their ids. */
public final class OrderProperty {
  private final String name;
  private final long[] wholes;
  private final double[] rests;
  // For each side, the kind of its values and the first node that had one.
  private final Map<Boolean, String> kinds = new HashMap<>();
  private final Map<Boolean, String> examples = new HashMap<>();

  private OrderProperty(String name, int size) {
    this.name = name;
    wholes = new long[size];
    rests = new double[size];
  }

  /** The nodes from first to last. */
  public static int[] read(Selection selection, String name) {
    Messages.requireProperty(selection.call().transaction(), "orderProperty", name);
    OrderProperty reader = new OrderProperty(name, selection.nodes().size());
    selection.forEachNode(
        (node, index) -> reader.read(node, index, index < selection.shape().rows()));
    int[] order = Permutations.identity(selection.nodes().size());
    IntArrays.stableSort(
        order,
        (first, second) -> {
          selection.call().check(first ^ second);
          int byWhole = Long.compare(reader.wholes[first], reader.wholes[second]);
          return byWhole != 0 ? byWhole : Double.compare(reader.rests[first], reader.rests[second]);
        });
    return order;
  }

  private void read(Node node, int index, boolean side) {
    Object stored = node.getProperty(name, null);
    if (stored == null) {
      throw refusal(
          "is missing on "
              + Messages.describe(node)
              + ". Set it, or leave that node out."
              + Messages.suggestion(name, node.getPropertyKeys()));
    }
    OrderValue value = OrderValue.of(stored);
    if (value == null) {
      throw refusal(
          "is "
              + Messages.describe(stored)
              + " on "
              + Messages.describe(node)
              + ". Give a number, a temporal value, or text that is a number or in ISO 8601, such"
              + " as '2024-03-01'.");
    }
    if (kinds.putIfAbsent(side, value.kind()) == null) {
      examples.put(side, Messages.describe(node));
    }
    if (!value.kind().equals(kinds.get(side))) {
      throw refusal(
          "is "
              + value.kind()
              + " on "
              + Messages.describe(node)
              + ", but "
              + kinds.get(side)
              + " on "
              + examples.get(side)
              + ". Convert all values to one kind.");
    }
    wholes[index] = value.whole();
    rests[index] = value.rest();
  }

  private IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException("orderProperty " + Messages.describe(name) + " " + problem);
  }
}
