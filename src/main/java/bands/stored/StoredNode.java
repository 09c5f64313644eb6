package bands.stored;

import bands.call.Messages;
import bands.discovery.Place;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * What a result has stored on one node.
 *
 * @param isRow whether the node is a row of a two-mode result
 */
@SuppressWarnings("ArrayRecordComponent")
record StoredNode(Run run, long position, long[] starts, long[] ends, boolean isRow) {

  /** A node has no result, or one that is not whole. */
  static final class Refusal extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  /** Null unless the node is still there, and holds all of a result's properties. */
  static @Nullable StoredNode read(Node node, ResultProperties names) {
    try {
      return of(node.getProperties(names.nodeKeys(true)), names);
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  static @Nullable StoredNode of(Map<String, Object> values, ResultProperties names) {
    Run run = Run.parse(values.get(names.run()));
    return run == null ? null : of(run, values, names);
  }

  /** From the values of the other properties. */
  static @Nullable StoredNode of(Run run, Map<String, Object> values, ResultProperties names) {
    long[] starts = ResultProperties.integers(values.get(names.start()));
    long[] ends = ResultProperties.integers(values.get(names.end()));
    if (starts == null
        || ends == null
        || starts.length != ends.length
        || !(values.get(names.position()) instanceof Number position)) {
      return null;
    }
    for (String key : names.nodeKeys(run.twoMode())) {
      Object value = values.get(key);
      if (!key.equals(names.run()) && (value == null || !names.isOurs(key, value))) {
        return null;
      }
    }
    return new StoredNode(
        run,
        position.longValue(),
        starts,
        ends,
        run.twoMode() && ResultProperties.ROW.equals(values.get(names.side())));
  }

  /** Reads a node of a result that is whole, or says what to do. */
  static StoredNode require(Transaction transaction, Node node, ResultProperties names) {
    StoredNode stored = read(node, names);
    if (stored == null || !stored.isWhole(transaction, names)) {
      throw refusal(node, names);
    }
    return stored;
  }

  static IllegalStateException refusal(Node node, ResultProperties names) {
    return Run.parse(node.getProperty(names.run(), null)) == null
        ? absent(node, names)
        : incomplete(node, names);
  }

  static IllegalStateException absent(@Nullable Node node, ResultProperties names) {
    return refusal("There is no stored result ", node, names);
  }

  static IllegalStateException incomplete(@Nullable Node node, ResultProperties names) {
    return refusal(
        "An interrupted or still running write has left an incomplete result ", node, names);
  }

  private static IllegalStateException refusal(
      String problem, @Nullable Node node, ResultProperties names) {
    return new Refusal(
        problem
            + "with writeProperty "
            + Messages.describe(names.band())
            + " on "
            + Messages.describe(node)
            + ". Run bands.discover (or bands.corners) on it, or select only the nodes of a"
            + " result.");
  }

  /** False while a write in batches has started on the result and not finished. */
  boolean isWhole(Transaction transaction, ResultProperties names) {
    return run.isWhole(transaction, names);
  }

  /** The band of the pair; null if the other is of another run, or of the same side. */
  @Nullable Integer bandOf(StoredNode other) {
    if (!run.equals(other.run) || (run.twoMode() && isRow == other.isRow)) {
      return null;
    }
    int band = bandAt(other.position);
    return band < ends.length ? band : null;
  }

  /** The band of the node at a position; the number of bands if the result has no such position. */
  int bandAt(long other) {
    int band = 0;
    while (band < ends.length && (other < starts[band] || other > ends[band])) {
      band++;
    }
    return band;
  }

  /** Whether the two nodes of one run give each other the same band, as a whole result does. */
  boolean agreesWith(StoredNode other) {
    return ends.length == other.ends.length && Objects.equals(bandOf(other), other.bandOf(this));
  }

  boolean isSameAs(@Nullable StoredNode other) {
    return other != null
        && run.equals(other.run)
        && position == other.position
        && Arrays.equals(starts, other.starts)
        && Arrays.equals(ends, other.ends);
  }

  Place place() {
    return new Place(
        Place.key((int) position, run.twoMode() && !isRow),
        run.twoMode(),
        narrow(starts),
        narrow(ends));
  }

  static int[] narrow(long[] list) {
    int[] narrow = new int[list.length];
    Arrays.setAll(narrow, band -> (int) list[band]);
    return narrow;
  }

  static IllegalStateException samePosition(@Nullable Node first, @Nullable Node second) {
    return new IllegalStateException(
        "Both "
            + Messages.describe(first)
            + " and "
            + Messages.describe(second)
            + " have the same position, as when a node is copied with its properties. Run"
            + " bands.discover again.");
  }
}
