package bands.neo4j.answer;

import bands.affinity.Suggestions;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.runtime.Call;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * What {@code bands.suggest} is asked for each source.
 *
 * @param most the number of suggestions
 * @param targets the only candidates; null for all
 * @param withReasons whether the query reads the column {@code via}, which doubles the work
 */
public record SuggestionQuery(
    int most, Direction direction, @Nullable NodeSelector targets, boolean withReasons) {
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
