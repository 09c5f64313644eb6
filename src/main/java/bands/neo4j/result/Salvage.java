package bands.neo4j.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gets a result's numbers back from the text that an export without types has made of them. */
public final class Salvage {
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,9}");
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("[\\[\\]\",; ]+");

  private Salvage() {}

  /** A node's values, with numbers in the place of their text. */
  static Map<String, Object> numbers(Map<String, Object> values, ResultProperties names) {
    if (!(values.get(names.end()) instanceof String
        || values.get(names.position()) instanceof String)) {
      return values;
    }
    Map<String, Object> salvaged = new HashMap<>(values);
    for (String key : List.of(names.position(), names.start(), names.end())) {
      long[] numbers = integers(values.get(key));
      if (numbers.length > 0) {
        salvaged.put(
            key,
            key.equals(names.position()) && numbers.length == 1 ? (Object) numbers[0] : numbers);
      }
    }
    return salvaged;
  }

  /** The integers in a list, or in the text of an integer or a list; else none. */
  public static long[] integers(@Nullable Object value) {
    if (value instanceof long[] list) {
      return list;
    }
    List<String> items =
        value instanceof String text
            ? BETWEEN_ITEMS.splitAsStream(text).filter(item -> !item.isEmpty()).toList()
            : List.of();
    return items.stream().allMatch(INTEGER.asMatchPredicate())
        ? items.stream().mapToLong(Long::parseLong).toArray()
        : new long[0];
  }
}
