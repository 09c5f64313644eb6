package bands.tools.edges.format;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Divides a file's nodes into two kinds, such as customers and products, so that every edge joins
 * one kind to the other.
 *
 * @param first the name of the kind whose nodes are a table's rows
 * @param second the name of the kind whose nodes are its columns
 * @param ofSecond the nodes of the second kind
 * @param corner for a table, the text above the names of its rows; otherwise null
 */
public record TwoKinds(String first, String second, BitSet ofSecond, @Nullable String corner) {
  /** Makes kinds that are called "row" and "column", for a file that does not name them. */
  public static TwoKinds unnamed(BitSet ofSecond, @Nullable String corner) {
    return new TwoKinds("row", "column", ofSecond, corner);
  }

  /** Whether the two nodes are of different kinds. */
  public boolean joins(int node, int other) {
    return ofSecond.get(node) != ofSecond.get(other);
  }
}
