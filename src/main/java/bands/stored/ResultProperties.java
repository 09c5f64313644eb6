package bands.stored;

import bands.call.Messages;
import bands.discovery.Options;
import bands.graph.Shape;
import bands.read.NodeIndex;
import bands.read.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The names of one result's properties, and which values in them are this plugin's. */
public final class ResultProperties {
  static final String ROW = "row";
  private static final String COLUMN = "column";

  private final String band;
  private final String position;
  private final String start;
  private final String end;
  private final String run;
  private final String side;

  public ResultProperties(String writeProperty) {
    band = writeProperty;
    position = writeProperty + "Position";
    start = writeProperty + "Start";
    end = writeProperty + "End";
    run = writeProperty + "Run";
    side = writeProperty + "Side";
  }

  public String band() {
    return band;
  }

  public String position() {
    return position;
  }

  public String start() {
    return start;
  }

  public String end() {
    return end;
  }

  public String run() {
    return run;
  }

  public String side() {
    return side;
  }

  /** The side of a node in a two-mode result, as it is stored. */
  public static String sideOf(int node, Shape shape) {
    return node < shape.rows() ? ROW : COLUMN;
  }

  /** Only a two-mode result has a side. */
  public String[] nodeKeys(boolean twoMode) {
    return twoMode
        ? new String[] {position, start, end, run, side}
        : new String[] {position, start, end, run};
  }

  /** False if no entity can hold any of the properties. */
  boolean areKnownTo(Transaction transaction) {
    Set<String> keys = Set.of(band, position, start, end, run, side);
    return Messages.stream(transaction.getAllPropertyKeys()).anyMatch(keys::contains);
  }

  /** Whether the plugin could have written this value under this key. */
  public boolean isOurs(String key, Object value) {
    if (key.equals(run)) {
      return Run.parse(value) != null;
    }
    if (key.equals(side)) {
      return ROW.equals(value) || COLUMN.equals(value);
    }
    if (key.equals(start) || key.equals(end)) {
      long[] list = integers(value);
      return list != null
          && list.length > 0
          && list.length <= Options.MAX_BANDS
          && Arrays.stream(list).allMatch(item -> item >= -1 && item < NodeIndex.MAX_NODES);
    }
    long number =
        value instanceof Long || value instanceof Integer ? ((Number) value).longValue() : -1;
    return number >= 0 && number < (key.equals(band) ? Options.MAX_BANDS : NodeIndex.MAX_NODES);
  }

  /** A list of integers, in either width that an export and import may leave it in. */
  static long @Nullable [] integers(@Nullable Object value) {
    if (value instanceof int[] narrow) {
      return Arrays.stream(narrow).asLongStream().toArray();
    }
    return value instanceof long[] wide ? wide : null;
  }

  /** Checks the nodes, and gives the check for each relationship. */
  public Consumer<Relationship> requireWritable(Selection selection) {
    if (!areKnownTo(selection.call().transaction())) {
      return relationship -> {};
    }
    AtomicBoolean holdsResult = new AtomicBoolean();
    selection.forEachNode(
        (node, index) -> {
          if (requireWritable(node, selection.shape().isTwoMode())) {
            holdsResult.set(true);
          }
        });
    return relationship -> requireWritable(relationship, holdsResult.get());
  }

  /** Refuses values of the user's, and tells whether the node holds a result. */
  boolean requireWritable(Node node, boolean twoMode) {
    Map<String, Object> values = node.getProperties(nodeKeys(twoMode));
    values.forEach((key, value) -> requireOurs(node, key, value));
    if (values.size() == 1 && !values.containsKey(run)) {
      values.forEach((key, value) -> refuseStray(node, key, value));
    }
    return !values.isEmpty();
  }

  /** A small integer is a band only beside a result; where there is none, it may be the user's. */
  void requireWritable(Relationship relationship, boolean besideResult) {
    Object value = relationship.getProperty(band, null);
    requireOurs(relationship, band, value);
    // Another call may have stored a result since the nodes were read.
    if (value != null && !besideResult && !relationship.getStartNode().hasProperty(run)) {
      refuseStray(relationship, band, value);
    }
  }

  private static void refuseStray(Entity entity, String key, Object value) {
    throw new IllegalArgumentException(
        holding(entity, key, value)
            + ", which is not part of a stored result. Choose another name with writeProperty, or,"
            + " if it is left over from an earlier result, remove it with bands.clear.");
  }

  private static String holding(Entity entity, String key, Object value) {
    return "The property "
        + Messages.describe(key)
        + " of "
        + Messages.describe(entity)
        + " holds "
        + Messages.describe(value);
  }

  public void requireOurs(Entity entity, String key, @Nullable Object value) {
    if (value != null && !isOurs(key, value)) {
      throw new IllegalArgumentException(
          holding(entity, key, value)
              + ", which this plugin did not write. Choose another name with writeProperty.");
    }
  }

  /** Refuses to overwrite a property that the call reads. */
  public void requireApartFrom(@Nullable String weightProperty, @Nullable String orderProperty) {
    boolean weight = band.equals(weightProperty);
    if (weight || (orderProperty != null && List.of(nodeKeys(true)).contains(orderProperty))) {
      throw new IllegalArgumentException(
          "The result would overwrite "
              + (weight
                  ? "relationshipWeightProperty " + Messages.describe(weightProperty)
                  : "orderProperty " + Messages.describe(orderProperty))
              + ". Choose another name with writeProperty.");
    }
  }
}
