package bands.neo4j.result;

import bands.discovery.Options;
import bands.discovery.Place;
import bands.graph.Shape;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * The names of one result's properties, which all derive from its {@code writeProperty}, and the
 * test of which values in them this plugin could have written. By default, nodes hold {@code
 * bandPosition}, {@code bandStart}, {@code bandEnd}, {@code bandRun} and in two modes {@code
 * bandSide}; relationships hold {@code band}.
 */
public record ResultProperties(
    String band, String position, String start, String end, String run, String side) {
  private static final String ROW = "row";
  private static final String COLUMN = "column";
  private static final String RUN = "Run";

  private ResultProperties(String name) {
    this(name, name + "Position", name + "Start", name + "End", name + RUN, name + "Side");
  }

  /** The properties that a call's configuration means. */
  public static ResultProperties of(Configuration keys) {
    return new ResultProperties(keys.get(Keys.WRITE_PROPERTY));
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

  /** The side of a node in a two-mode result, as it is stored. */
  public static String sideOf(int node, Shape shape) {
    return node < shape.rows() ? ROW : COLUMN;
  }

  /** The names of the node properties. Only a two-mode result has a side. */
  public String[] nodeKeys(boolean twoMode) {
    return twoMode
        ? new String[] {position, start, end, run, side}
        : new String[] {position, start, end, run};
  }

  /**
   * Whether the database has ever seen any of the names. If not, no entity can hold such a
   * property.
   */
  public boolean areKnownTo(Transaction transaction) {
    Set<String> keys = Set.of(band, position, start, end, run, side);
    return Messages.stream(transaction.getAllPropertyKeys()).anyMatch(keys::contains);
  }

  /**
   * The warning for a clear of names that the database has never seen, which is likely a
   * misspelling.
   */
  public Optional<String> warningIfUnknown(Transaction transaction) {
    return areKnownTo(transaction)
        ? Optional.empty()
        : Optional.of(
            String.format(
                "This database has never held a result with writeProperty %s, so nothing was"
                    + " removed.%s",
                Messages.describe(band),
                Messages.suggestion(
                    band, allIn(transaction).stream().map(ResultProperties::band).toList())));
  }

  /**
   * Whether the database has ever seen the name of the band. If not, no relationship can hold one.
   */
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
    return Entities.properties(node, nodeKeys(true));
  }

  /** The {@link Place#key} that a node's position and side give; -1 unless both are valid. */
  public int key(Run owner, Map<String, Object> values) {
    Object ownPosition = values.get(position);
    Object ownSide = owner.twoMode() ? values.get(side) : ROW;
    return ownPosition != null
            && isOurs(position, ownPosition)
            && ownSide != null
            && isOurs(side, ownSide)
        ? Place.key(((Number) ownPosition).intValue(), COLUMN.equals(ownSide))
        : -1;
  }

  /** Whether a node of a two-mode result is a column. */
  public boolean isColumn(Node node) {
    return COLUMN.equals(Entities.property(node, side));
  }

  /**
   * Reads the starts or the ends of a node's intervals; null if the value is not valid. The plugin
   * writes longs, but an import may have made ints of them.
   */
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
  public void requireApartFromInputs(Configuration keys) {
    String weightProperty = keys.given(Keys.WEIGHT_PROPERTY);
    String orderProperty = keys.given(Keys.ORDER_PROPERTY);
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
