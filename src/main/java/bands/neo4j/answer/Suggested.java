package bands.neo4j.answer;

import bands.affinity.Scored;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * One suggestion, with the database's nodes in the place of keys.
 *
 * @param rank from 0, among the suggestions for the same source
 */
public record Suggested(Node source, Node candidate, int rank, Scored scored, List<Node> via) {
  /**
   * Converts one source's suggestions, and leaves out the nodes that another transaction has
   * deleted.
   */
  static List<Suggested> of(
      @Nullable Node source, List<Scored> pairs, IntFunction<@Nullable Node> nodes) {
    List<Suggested> rows = new ArrayList<>();
    for (Scored pair : pairs) {
      Node candidate = nodes.apply(pair.target());
      if (source != null && candidate != null) {
        List<Node> via = pair.via().intStream().mapToObj(nodes).filter(Objects::nonNull).toList();
        rows.add(new Suggested(source, candidate, rows.size(), pair, via));
      }
    }
    return rows;
  }
}
