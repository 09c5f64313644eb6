package bands.neo4j.answer;

import bands.affinity.Suggestions;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;
import java.util.function.LongToIntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * What {@code bands.suggest} is asked for each source.
 *
 * @param most the number of suggestions
 * @param targets the only candidates; null for all
 * @param excluding the types of relationship that rule a candidate out; null for none
 * @param withReasons whether the query reads the column {@code via}, which doubles the work
 */
public record SuggestionQuery(
    int most,
    Direction direction,
    @Nullable NodeSelector targets,
    @Nullable RelationshipSelector excluding,
    boolean withReasons) {
  // This covers a source's list of excluded keys, and its entry in a map.
  private static final long BYTES_PER_LIST = 96;
  // This covers a key in a list that has grown by half, and in the set that the engine makes of it.
  private static final long BYTES_PER_EXCLUDED = 24;

  /**
   * Reads the keys of the nodes that a source's relationships rule out, and reserves their memory.
   * Weights play no part, so the relationships need not have any.
   *
   * @param keys gives the key for a node's id, or a negative number if it is not in the result
   */
  IntList excluded(Call call, Node source, LongToIntFunction keys) {
    if (excluding == null) {
      return IntList.of();
    }
    IntList found = new IntArrayList();
    excluding.expandWhile(
        source,
        direction,
        relationship -> {
          call.check();
          int key = keys.applyAsInt(Ids.of(relationship.getOtherNode(source)));
          if (key >= 0) {
            found.add(key);
          }
          return true;
        });
    if (!found.isEmpty()) {
      call.reserve(BYTES_PER_LIST + BYTES_PER_EXCLUDED * found.size());
    }
    return found;
  }

  /**
   * This query for the engine, which knows nodes by their keys.
   *
   * @param keys gives a node's key, or a negative number if it is not in the result
   * @param isTarget tests a key, and is asked only if there are targets
   */
  Suggestions.Query inKeys(Call call, ToIntFunction<Node> keys, IntPredicate isTarget) {
    if (targets == null) {
      return new Suggestions.Query(most, direction, Suggestions.Targets.ALL, withReasons);
    }
    IntList found = new IntArrayList();
    boolean many =
        targets
            .first(
                call,
                node -> {
                  int key = keys.applyAsInt(node);
                  return key >= 0 && found.add(key) && found.size() > Suggestions.FEW_TARGETS;
                })
            .isPresent();
    return new Suggestions.Query(
        most, direction, new Suggestions.Targets(isTarget, many ? null : found), withReasons);
  }
}
