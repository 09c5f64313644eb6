package bands.stored;

import bands.call.Ids;
import bands.call.Messages;
import java.util.Map;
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

  /** Null unless the node holds all of a result's properties. */
  static @Nullable StoredNode read(Node node, ResultProperties names) {
    Map<String, Object> values = node.getProperties(names.nodeKeys(true));
    Run run = Run.parse(values.get(names.run()));
    long[] starts = ResultProperties.integers(values.get(names.start()));
    long[] ends = ResultProperties.integers(values.get(names.end()));
    if (run == null
        || starts == null
        || ends == null
        || starts.length != ends.length
        || !(values.get(names.position()) instanceof Number position)) {
      return null;
    }
    for (String key : names.nodeKeys(run.twoMode())) {
      Object value = values.get(key);
      if (value == null || (!key.equals(names.run()) && !names.isOurs(key, value))) {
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
    String problem =
        Run.parse(node.getProperty(names.run(), null)) == null
            ? "There is no stored result "
            : "An interrupted or still running write has left an incomplete result ";
    return new IllegalStateException(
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
    Run mark = anchorsRun(transaction, names);
    return !run.pending() && (mark == null || !mark.pending());
  }

  /** False if the anchor is gone or belongs to another run, so that its look proves nothing. */
  boolean hasAnchor(Transaction transaction, ResultProperties names) {
    return run.equals(anchorsRun(transaction, names));
  }

  private @Nullable Run anchorsRun(Transaction transaction, ResultProperties names) {
    try {
      Node anchor = Ids.node(transaction, run.anchor());
      return anchor == null ? null : Run.parse(anchor.getProperty(names.run(), null));
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /** The band of the pair; null if the other is of another run, or of the same side. */
  @Nullable Integer bandOf(StoredNode other) {
    if (!run.equals(other.run) || (run.twoMode() && isRow == other.isRow)) {
      return null;
    }
    for (int band = 0; band < ends.length; band++) {
      if (starts[band] <= other.position && other.position <= ends[band]) {
        return band;
      }
    }
    return null;
  }
}
