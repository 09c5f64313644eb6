package bands.neo4j.projection;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;

/** Reads the ids that nodes had earlier: one id, or a list of them, on any share of the nodes. */
public final class SeedProperty {
  private static final long[] MISSING = {};
  private static final int ARRAY_HEADER = 16;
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

  /** Each node's ids, or none. It reserves their memory as it reads them. */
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

  /** Whole floats and text pass too, since JavaScript clients and LOAD CSV store ids so. */
  private long id(Object value, Node node) {
    Number number = Numbers.parse(value);
    if (number == null
        || number.longValue() < 0
        || number.doubleValue() != (double) number.longValue()) {
      throw new IllegalArgumentException(
          "seedProperty "
              + Messages.describe(name)
              + " holds "
              + Messages.describe(value)
              + " on "
              + Messages.describe(node)
              + ". Give an integer from 0 up or a list of them, or remove the property from that"
              + " node."
              + Messages.howToFetch(node));
    }
    return number.longValue();
  }
}
