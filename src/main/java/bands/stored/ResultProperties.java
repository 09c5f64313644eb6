package bands.stored;

import bands.call.Messages;
import bands.discovery.Options;
import bands.graph.Shape;
import bands.read.NodeIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** The names of one result's properties, and which values in them are this plugin's. */
public final class ResultProperties {
  static final String ROW = "row";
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
        band,
        Messages.stream(transaction.getAllPropertyKeys())
            .filter(key -> key.endsWith(RUN))
            .map(key -> key.substring(0, key.length() - RUN.length()))
            .toList());
  }

  /** False if no relationship can hold a band. */
  public boolean bandIsKnownTo(Transaction transaction) {
    return Messages.stream(transaction.getAllPropertyKeys()).anyMatch(band::equals);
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
          && areIntervalEnds(list);
    }
    long number =
        value instanceof Long || value instanceof Integer ? ((Number) value).longValue() : -1;
    return number >= 0 && number < (key.equals(band) ? Options.MAX_BANDS : NodeIndex.MAX_NODES);
  }

  private static boolean areIntervalEnds(long[] list) {
    for (long item : list) {
      if (item < -1 || item >= NodeIndex.MAX_NODES) {
        return false;
      }
    }
    return true;
  }

  /** A list of integers, in either width that an export and import may leave it in. */
  static long @Nullable [] integers(@Nullable Object value) {
    if (value instanceof int[] narrow) {
      return Arrays.stream(narrow).asLongStream().toArray();
    }
    return value instanceof long[] wide ? wide : null;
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
