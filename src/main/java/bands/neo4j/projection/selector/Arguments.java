package bands.neo4j.projection.selector;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Transaction;

/**
 * Takes apart an argument that may be a name, a list of names or a list of entities, and words the
 * error if it is none of them.
 */
final class Arguments {
  private Arguments() {}

  /** The items of a list, or else the value alone. */
  static List<?> items(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof List<?> list ? list : Collections.singletonList(value);
  }

  static boolean allAre(List<?> items, Class<?> type) {
    return items.stream().allMatch(type::isInstance);
  }

  static boolean allNames(List<?> items) {
    return items.stream().allMatch(item -> item instanceof String name && !name.isEmpty());
  }

  static <T> List<T> as(List<?> items, Class<T> type) {
    return items.stream().map(type::cast).toList();
  }

  /** Returns the entities, after refusing any that is deleted, or virtual as APOC makes them. */
  static <T extends Entity> List<T> stored(
      Call call,
      String argument,
      List<T> entities,
      BiFunction<Transaction, Long, @Nullable T> lookup) {
    for (T entity : entities) {
      call.check();
      if (lookup.apply(call.transaction(), Ids.of(entity)) == null) {
        throw new IllegalArgumentException(
            argument
                + " holds "
                + Messages.describe(entity)
                + ", which is deleted or virtual. List only what the database holds.");
      }
    }
    return entities;
  }

  /**
   * The error for an argument of the wrong form. The hint is a sentence with a space before it, or
   * empty.
   */
  static IllegalArgumentException refusal(
      String argument, @Nullable Object value, String expected, String hint) {
    String found = Messages.describe(value);
    if (value instanceof List<?> list) {
      // One example of each kind of item shows what is mixed up.
      Map<String, String> kinds = new LinkedHashMap<>();
      list.forEach(
          item ->
              kinds.putIfAbsent(
                  item == null || "".equals(item) ? "" : item.getClass().getName(),
                  Messages.describe(item)));
      found =
          list.isEmpty()
              ? "an empty list"
              : "a list that holds " + String.join(" and ", kinds.values());
    }
    return new IllegalArgumentException(
        argument + " is " + found + ". Give " + expected + "." + hint);
  }
}
