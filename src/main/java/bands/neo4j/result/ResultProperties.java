package bands.neo4j.result;

import bands.discovery.Options;
import bands.discovery.Place;
import bands.graph.Shape;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** The names of one result's properties, and which values in them are this plugin's. */
public final class ResultProperties {
  private static final String ROW = "row";
  private static final String COLUMN = "column";
  private static final String RUN = "Run";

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
    run = writeProperty + RUN;
    side = writeProperty + "Side";
  }

  /** The properties of each writeProperty under which the database may hold a result. */
  public static List<ResultProperties> allIn(Transaction transaction) {
    return Messages.stream(transaction.getAllPropertyKeys())
        .filter(key -> key.endsWith(RUN) && key.length() > RUN.length())
        .map(key -> key.substring(0, key.length() - RUN.length()))
        .sorted()
        .map(ResultProperties::new)
        .toList();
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
  public boolean areKnownTo(Transaction transaction) {
    Set<String> keys = Set.of(band, position, start, end, run, side);
    return Messages.stream(transaction.getAllPropertyKeys()).anyMatch(keys::contains);
  }

  /** A sentence that names a similar writeProperty which the database has seen, or nothing. */
  public String suggestion(Transaction transaction) {
    return Messages.suggestion(
        band, allIn(transaction).stream().map(ResultProperties::band).toList());
  }

  /** False if no relationship can hold a band. */
  public boolean bandIsKnownTo(Transaction transaction) {
    return Messages.stream(transaction.getAllPropertyKeys()).anyMatch(band::equals);
  }

  /** Whether the plugin could have written this value under this key. */
  public boolean isOurs(String key, Object value) {
    if (key.equals(run)) {
      return Run.among(value) != null;
    }
    if (key.equals(side)) {
      return ROW.equals(value) || COLUMN.equals(value);
    }
    if (key.equals(start) || key.equals(end)) {
      return intervalEnds(value) != null;
    }
    long number =
        value instanceof Long || value instanceof Integer ? ((Number) value).longValue() : -1;
    return number >= 0 && number < (key.equals(band) ? Options.MAX_BANDS : NodeIndex.MAX_NODES);
  }

  /** The result's properties on a node. A node that is deleted has none. */
  public Map<String, Object> valuesOf(@Nullable Node node) {
    return valuesOf(node, nodeKeys(true));
  }

  /** Some of them. */
  public static Map<String, Object> valuesOf(@Nullable Node node, String... keys) {
    try {
      return node == null ? Map.of() : node.getProperties(keys);
    } catch (NotFoundException deleted) {
      return Map.of();
    }
  }

  /** The {@link Place#key} that a node's position and side give; -1 unless both are valid. */
  public int key(Run owner, Map<String, Object> values) {
    Object place = values.get(position);
    Object ownSide = owner.twoMode() ? values.get(side) : ROW;
    return place != null && isOurs(position, place) && ownSide != null && isOurs(side, ownSide)
        ? Place.key(((Number) place).intValue(), COLUMN.equals(ownSide))
        : -1;
  }

  /** Whether a node of a two-mode result is a column. */
  public boolean isColumn(Node node) {
    return COLUMN.equals(node.getProperty(side, null));
  }

  /** The starts or ends of intervals, in either width that an import may leave them in. */
  static int @Nullable [] intervalEnds(@Nullable Object value) {
    long[] list =
        value instanceof int[] narrow
            ? Arrays.stream(narrow).asLongStream().toArray()
            : value instanceof long[] wide ? wide : new long[0];
    if (list.length == 0 || list.length > Options.MAX_BANDS) {
      return null;
    }
    int[] ends = new int[list.length];
    for (int band = 0; band < list.length; band++) {
      if (list[band] < -1 || list[band] >= NodeIndex.MAX_NODES) {
        return null;
      }
      ends[band] = (int) list[band];
    }
    return ends;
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
