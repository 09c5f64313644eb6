package bands.stored;

import bands.call.Ids;
import bands.discovery.Banding;
import bands.graph.Monitor;
import bands.read.NodeIndex;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * The value that ties a node to its result, such as {@code b1-3fa9c2d1e0b7a655-4d2}: the mode (b
 * for bands, c for corners), the format's version, a hash of the result, and the id of its anchor.
 *
 * <p>The anchor is the result's node with the lowest id. While a write in batches is under way, the
 * anchor's value ends in {@code -pending}, so one lookup tells a reader whether the result is
 * whole.
 */
public record Run(boolean twoMode, long hash, long anchor, boolean pending) {
  private static final String PENDING = "-pending";

  private static final Pattern FORM =
      Pattern.compile("([bc])1-([0-9a-f]{1,16})-([0-9a-f]{1,15})(-pending)?");

  // Most nodes of a selection hold one value, and matching it anew would be much of their reading.
  private static volatile Map.@Nullable Entry<String, Run> lastParsed;

  /** The hash covers each node's id and position, and where each of its bands ends. */
  public static Run of(NodeIndex nodes, Banding banding, long anchor, Monitor monitor) {
    long hash = banding.bandCount() * 31L + nodes.shape().rows();
    for (int node = 0; node < nodes.size(); node++) {
      monitor.check(node);
      hash = mix(mix(hash, nodes.id(node)), banding.position(node));
      for (int band = 0; band < banding.bandCount(); band++) {
        hash = mix(hash, banding.end(node, band));
      }
    }
    return new Run(nodes.shape().isTwoMode(), hash, anchor, false);
  }

  // Stored values depend on this function, so it is spelled out and must not change.
  private static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
    return mixed ^ (mixed >>> 29);
  }

  /** Null for any value that this plugin does not write. */
  public static @Nullable Run parse(@Nullable Object value) {
    Map.Entry<String, Run> last = lastParsed;
    if (last != null && last.getKey().equals(value)) {
      return last.getValue();
    }
    Matcher parts = FORM.matcher(value instanceof String text ? text : "");
    if (!parts.matches()) {
      return null;
    }
    Run run =
        new Run(
            parts.group(1).equals("c"),
            Long.parseUnsignedLong(parts.group(2), 16),
            Long.parseLong(parts.group(3), 16),
            parts.group(4) != null);
    lastParsed = Map.entry(parts.group(), run);
    return run;
  }

  public Run asPending() {
    return new Run(twoMode, hash, anchor, true);
  }

  public Run asWhole() {
    return pending ? new Run(twoMode, hash, anchor, false) : this;
  }

  /** The run on a node, or null if it has none or is deleted. */
  public static @Nullable Run on(@Nullable Node node, ResultProperties names) {
    try {
      return node == null ? null : parse(node.getProperty(names.run(), null));
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /**
   * Whether this value or the anchor has the mark. The anchor's id may have gone to another run.
   */
  public boolean isMarked(Transaction transaction, ResultProperties names) {
    return pending || asPending().equals(on(Ids.node(transaction, anchor), names));
  }

  /**
   * Whether the anchor is in place and unmarked, so that no write in batches has the run in hand.
   */
  public boolean isAnchored(Transaction transaction, ResultProperties names) {
    return !pending && equals(on(Ids.node(transaction, anchor), names));
  }

  public String text() {
    return (twoMode ? "c1-" : "b1-")
        + Long.toHexString(hash)
        + "-"
        + Long.toHexString(anchor)
        + (pending ? PENDING : "");
  }
}
