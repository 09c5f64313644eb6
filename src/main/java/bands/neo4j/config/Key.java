package bands.neo4j.config;

import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A configuration key: its name, the values that it takes, its default, and the letter under which
 * a result stores it. {@link Keys} declares them all with the factories here.
 *
 * @param expected what the key takes, in words for an error message
 * @param parser turns a Cypher value into the key's type, and gives null if the key does not take
 *     it
 * @param defaultIn gives the default, which may depend on other keys; it gives null if there is
 *     none
 * @param letter null unless results store the key in their settings
 */
public record Key<T>(
    String name,
    Class<T> type,
    String expected,
    Function<Object, @Nullable T> parser,
    Function<Configuration, @Nullable T> defaultIn,
    @Nullable String letter) {
  // This is far below Neo4j's own limit on a name, so that a suffix such as "Position" always fits.
  private static final int LONGEST_PROPERTY_NAME = 1_000;
  private static final Pattern WORD_START = Pattern.compile("_(.)");

  static <T> Key<T> of(
      String name, Class<T> type, String expected, Function<Object, @Nullable T> parser) {
    return new Key<>(name, type, expected, parser, configuration -> null, null);
  }

  Key<T> withDefault(T value) {
    return withDefaultIn(configuration -> value);
  }

  Key<T> withDefaultIn(Function<Configuration, @Nullable T> rule) {
    return new Key<>(name, type, expected, parser, rule, letter);
  }

  Key<T> storedAs(String storedLetter) {
    return new Key<>(name, type, expected, parser, defaultIn, storedLetter);
  }

  /** Checks a Cypher value, and converts it to the key's type. */
  public T parse(Object value) {
    T parsed = parser.apply(value);
    if (parsed == null) {
      throw refusal(value);
    }
    return parsed;
  }

  public IllegalArgumentException refusal(Object value) {
    return new IllegalArgumentException(
        name + " is " + Messages.describe(value) + ". Give " + expected + ".");
  }

  /** Checks and converts a value that a result's settings hold as text. */
  T parseStored(String text) {
    if (type == Double.class) {
      return parse(Double.valueOf(text));
    } else if (Number.class.isAssignableFrom(type)) {
      return parse(Long.valueOf(text));
    }
    return parse(type == Boolean.class && text.equals("false") ? (Object) false : text);
  }

  /**
   * A parsed value as a Cypher user would write it: an enum's constant becomes text in camel case.
   */
  public static Object toCypher(Object value) {
    if (value instanceof Enum<?> choice) {
      return WORD_START
          .matcher(choice.name().toLowerCase(Locale.ROOT))
          .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
    }
    return value instanceof Integer number ? (Object) number.longValue() : value;
  }

  /** A key for nodes or relationships, which a selector checks once the call has a transaction. */
  static Key<Object> selector(String name) {
    return of(name, Object.class, "a selection", value -> value);
  }

  static Key<Boolean> flag(String name) {
    return of(
        name, Boolean.class, "true or false", value -> value instanceof Boolean flag ? flag : null);
  }

  static Key<String> property(String name) {
    return of(
        name,
        String.class,
        "the name of a property",
        value -> isPropertyName(value) ? value.toString() : null);
  }

  static Key<String[]> properties(String name) {
    return of(name, String[].class, "the name of a property, or a list of names", Key::names);
  }

  private static String @Nullable [] names(Object value) {
    Object[] items =
        value instanceof List<?> list
            ? list.toArray()
            : value instanceof String[] array ? array : new Object[] {value};
    boolean valid = items.length > 0 && Arrays.stream(items).allMatch(Key::isPropertyName);
    return valid ? Arrays.copyOf(items, items.length, String[].class) : null;
  }

  private static boolean isPropertyName(@Nullable Object value) {
    return value instanceof String text
        && !text.isBlank()
        && text.indexOf(0) < 0
        && text.length() <= LONGEST_PROPERTY_NAME;
  }

  static Key<Double> number(String name, double least, double most) {
    String range = String.format(Locale.ROOT, "a number from %,.0f to %,.0f", least, most);
    return of(
        name,
        Double.class,
        most == Double.MAX_VALUE ? "a finite number" : range,
        value -> isBetween(value, least, most) ? ((Number) value).doubleValue() : null);
  }

  static Key<Integer> integer(String name, int least, int most) {
    return of(
        name,
        Integer.class,
        String.format(Locale.ROOT, "an integer from %,d to %,d", least, most),
        value ->
            isWhole(value) && isBetween(value, least, most) ? ((Number) value).intValue() : null);
  }

  static Key<Long> integerFromZero(String name) {
    return of(
        name,
        Long.class,
        "an integer from 0 up",
        value ->
            isWhole(value) && isBetween(value, 0, Long.MAX_VALUE)
                ? ((Number) value).longValue()
                : null);
  }

  static Key<Long> anyInteger(String name) {
    return of(
        name,
        Long.class,
        "an integer",
        value -> isWhole(value) ? ((Number) value).longValue() : null);
  }

  private static boolean isBetween(Object value, double least, double most) {
    return value instanceof Number n && n.doubleValue() >= least && n.doubleValue() <= most;
  }

  /** Whole floats count as integers, because JavaScript clients send every number as a float. */
  private static boolean isWhole(Object value) {
    return value instanceof Number number && number.doubleValue() == (double) number.longValue();
  }

  static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return choice(
        name, type, List.of(type.getEnumConstants()), choice -> toCypher(choice).toString());
  }

  /** A key that takes the spelling of one of the choices, in any letter case. */
  static <T> Key<T> choice(
      String name, Class<T> type, List<T> choices, Function<T, String> spelling) {
    Map<String, T> byLowerCase = new HashMap<>();
    choices.forEach(
        choice -> byLowerCase.put(spelling.apply(choice).toLowerCase(Locale.ROOT), choice));
    List<String> quoted = choices.stream().map(spelling).map(Messages::describe).toList();
    return of(
        name,
        type,
        "one of " + String.join(", ", quoted),
        value ->
            value instanceof String text ? byLowerCase.get(text.toLowerCase(Locale.ROOT)) : null);
  }
}
