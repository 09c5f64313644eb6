package bands.tools.edges.format;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Two kinds of node, with every edge from one to the other.
 *
 * @param first the name of the kind whose nodes are a table's rows
 * @param second the name of the kind whose nodes are its columns
 * @param ofSecond the nodes of the second kind
 * @param corner for a table, the text above the names of its rows; otherwise null
 */
public record Kinds(String first, String second, BitSet ofSecond, @Nullable String corner) {
  /** Kinds that have no names of their own. */
  public static Kinds unnamed(BitSet ofSecond, @Nullable String corner) {
    return new Kinds("row", "column", ofSecond, corner);
  }

  public boolean joins(int node, int other) {
    return ofSecond.get(node) != ofSecond.get(other);
  }
}
