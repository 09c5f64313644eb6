package bands.neo4j.projection.property;

import bands.neo4j.projection.Numbers;
import bands.neo4j.projection.Selection;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;

/**
 * Reads the community ids that nodes had earlier, from the property that {@code seedProperty}
 * names. A node may hold one id, a list of ids, or none.
 */
public final class SeedProperty {
  private static final long[] MISSING = {};
  private static final int ARRAY_HEADER = 16;
  // Memory is reserved in steps of so many bytes, since each reservation takes a lock.
  private static final long RESERVE_EVERY = 1 << 16;

  private final Call call;
  private final String name;
  private final long[][] ids;
  private long unreserved;

  private SeedProperty(Selection selection, String name) {
    call = selection.call();
    this.name = name;
    call.reserve((long) Long.BYTES * selection.nodes().size());
    ids = new long[selection.nodes().size()][];
    Arrays.fill(ids, MISSING);
  }

  /** Gives the ids of each node by its number, and reserves their memory. */
  public static IntFunction<long[]> read(Selection selection, String name) {
    SeedProperty reader = new SeedProperty(selection, name);
    selection.forEachNode(reader::read);
    return index -> reader.ids[index];
  }

  private void read(Node node, int index) {
    Object stored = node.getProperty(name, null);
    if (stored == null) {
      return;
    }
    boolean isList = stored.getClass().isArray();
    ids[index] = new long[isList ? Array.getLength(stored) : 1];
    Arrays.setAll(ids[index], i -> id(isList ? Array.get(stored, i) : stored, node));
    unreserved += ARRAY_HEADER + (long) Long.BYTES * ids[index].length;
    if (unreserved >= RESERVE_EVERY) {
      call.reserve(unreserved);
      unreserved = 0;
    }
  }

  /**
   * Checks one id. Whole floats and text pass too, since JavaScript clients and LOAD CSV store ids
   * in those forms.
   */
  private long id(Object value, Node node) {
    Number number = Numbers.parse(value);
    if (number == null
        || number.longValue() < 0
        || number.doubleValue() != (double) number.longValue()) {
      throw new IllegalArgumentException(
          String.format(
              "seedProperty %s holds %s on %s. Give an integer from 0 up or a list of them, or"
                  + " remove the property from that node.%s",
              Messages.describe(name),
              Messages.describe(value),
              Messages.describe(node),
              Messages.howToFetch(node)));
    }
    return number.longValue();
  }
}
