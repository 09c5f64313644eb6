package bands.procedure;

import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.model.Model;
import bands.neighbourhood.Direction;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Messages;
import bands.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A configuration key with its type and range. Each is declared once, here; the defaults of those
 * that steer the computation are in {@link Options}.
 *
 * @param expected what the key takes, for error messages
 * @param parser gives null for a value that the key does not take
 */
record Key<T>(String name, Class<T> type, String expected, Function<Object, @Nullable T> parser) {
  static final String DEFAULT_WRITE_PROPERTY = "band";
  static final String STORED_ORDER = "stored";
  static final int DEFAULT_SIZE = 720;
  static final long DEFAULT_SUGGESTIONS = 10;
  static final long DEFAULT_SURPRISES = 100;
  static final long DEFAULT_BINS = 300;
  static final double DEFAULT_RESOLUTION = 1;
  static final double DEFAULT_MIN_SHARE = 0.3;

  private static final Pattern WORD_START = Pattern.compile("_(.)");

  static final Key<String> WEIGHT_PROPERTY = property("relationshipWeightProperty");
  static final Key<Double> DEFAULT_WEIGHT =
      new Key<>(
          "defaultWeight",
          Double.class,
          "a finite number",
          value ->
              value instanceof Number number && Double.isFinite(number.doubleValue())
                  ? number.doubleValue()
                  : null);
  static final Key<Aggregation> AGGREGATION = choice("aggregation", Aggregation.class);
  static final Key<Model> MODEL = choice("model", Model.class);
  static final Key<Double> RESOLUTION = number("resolution", 0, 1e9);
  static final Key<Double> MIN_SHARE = number("minShare", 0, 1);
  static final Key<Long> COMMUNITY_COUNT = integer("communityCount", 1, 1_000_000_000);
  static final Key<Long> MIN_COMMUNITY_SIZE = integer("minCommunitySize", 1, 1_000_000_000);
  static final Key<Long> MAX_COMMUNITY_SIZE = integer("maxCommunitySize", 1, 1_000_000_000);
  static final Key<String> SEED_PROPERTY = property("seedProperty");
  static final Key<String> ORDER = orders(false);
  static final Key<String> TWO_MODE_ORDER = orders(true);
  static final Key<String> ORDER_PROPERTY = property("orderProperty");
  static final Key<Options.Refinement> REFINEMENT = choice("refinement", Options.Refinement.class);
  static final Key<Long> REFINEMENT_ROUNDS = integer("refinementRounds", 0, 1_000_000);
  static final Key<Options.BorderMethod> BORDERS = choice("borders", Options.BorderMethod.class);
  static final Key<Long> MAX_ITERATIONS = integer("maxIterations", 1, 1_000_000_000);
  static final Key<Long> RANDOM_SEED = integer("randomSeed", Long.MIN_VALUE, Long.MAX_VALUE);
  static final Key<Long> CONCURRENCY = integer("concurrency", 1, 64);
  static final Key<String> WRITE_PROPERTY = property("writeProperty");
  static final Key<Long> BATCH_SIZE = integer("batchSize", 0, 1_000_000_000);
  static final Key<Boolean> WRITE_RELATIONSHIPS = flag("writeRelationships");
  static final Key<Boolean> FORCE = flag("force");
  static final Key<Long> MAX_BAND = integer("maxBand", 0, Integer.MAX_VALUE);
  static final Key<Object> RELATIONSHIP_TYPES =
      new Key<>("relationshipTypes", Object.class, "types", value -> value);
  static final Key<Object> RELATIONSHIPS =
      new Key<>("relationships", Object.class, "relationships or pairs", value -> value);
  static final Key<Object> SOURCE_NODES =
      new Key<>("sourceNodes", Object.class, "nodes", value -> value);
  static final Key<Object> TARGET_NODES =
      new Key<>("targetNodes", Object.class, "nodes", value -> value);
  static final Key<Direction> DIRECTION =
      choice("direction", Direction.class, List.of(Direction.values()), Direction::name);
  static final Key<Long> TOP_K = integer("topK", 1, 1_000_000_000);
  static final Key<Long> SIZE = integer("size", 100, 4_000);
  static final Key<Plot.Layout> LAYOUT = choice("layout", Plot.Layout.class);
  static final Key<String[]> CAPTION_PROPERTY =
      new Key<>(
          "captionProperty",
          String[].class,
          "the name of a property, or a list of names",
          Key::properties);
  static final Key<Long> FROM = position("from");
  static final Key<Long> TO = position("to");
  static final Key<Long> COLUMN_FROM = position("columnFrom");
  static final Key<Long> COLUMN_TO = position("columnTo");
  static final Key<Long> BINS = integer("bins", 1, 1_000);
  static final Key<String> RUN =
      new Key<>(
          "run",
          String.class,
          "a node's value of bandRun",
          value -> Run.parse(value) == null ? null : value.toString());

  // Arguments that are checked as keys are. Neo4j has no integer argument whose default is null.
  static final Key<Long> K = integer("k", 1, Options.MAX_BANDS);
  static final Key<Long> MAX_K = integer("maxK", 1, Options.MAX_BANDS);

  T parse(Object value) {
    T parsed = parser.apply(value);
    if (parsed == null) {
      throw new IllegalArgumentException(
          name + " is " + Messages.describe(value) + ". Give " + expected + ".");
    }
    return parsed;
  }

  /** A value as a configuration would hold it, from its text in a result's settings. */
  Object valueOfText(String text) {
    if (type == Long.class) {
      return Long.valueOf(text);
    } else if (type == Double.class) {
      return Double.valueOf(text);
    }
    return type == Boolean.class && text.equals("false") ? (Object) false : text;
  }

  /** The keys of a discovery. */
  static List<Key<?>> ofDiscovery(boolean twoMode) {
    return List.of(
        WEIGHT_PROPERTY,
        DEFAULT_WEIGHT,
        AGGREGATION,
        MODEL,
        order(twoMode),
        ORDER_PROPERTY,
        REFINEMENT,
        REFINEMENT_ROUNDS,
        BORDERS,
        MAX_ITERATIONS,
        RANDOM_SEED,
        CONCURRENCY,
        WRITE_PROPERTY,
        WRITE_RELATIONSHIPS,
        BATCH_SIZE);
  }

  static Key<String> order(boolean twoMode) {
    return twoMode ? TWO_MODE_ORDER : ORDER;
  }

  /** The library's start orders, and the one that only a database has. */
  private static Key<String> orders(boolean twoMode) {
    return choice(
        "order",
        String.class,
        Stream.concat(
                Arrays.stream(Options.Order.values())
                    .filter(order -> order.suits(twoMode))
                    .map(Key::text),
                Stream.of(STORED_ORDER))
            .toList(),
        order -> order);
  }

  private static Key<String> property(String name) {
    return new Key<>(
        name,
        String.class,
        "the name of a property",
        value ->
            value instanceof String text
                    && !text.isBlank()
                    && text.indexOf(0) < 0
                    && text.length() <= 1_000
                ? text
                : null);
  }

  private static String @Nullable [] properties(Object value) {
    List<?> items =
        value instanceof List<?> list
            ? list
            : value instanceof String[] array ? List.of(array) : List.of(value);
    return !items.isEmpty()
            && items.stream()
                .allMatch(item -> item != null && WRITE_PROPERTY.parser.apply(item) != null)
        ? items.stream().map(String::valueOf).toArray(String[]::new)
        : null;
  }

  private static Key<Long> position(String name) {
    return integer(name, 0, 1_000_000_000);
  }

  private static Key<Double> number(String name, double least, double most) {
    return new Key<>(
        name,
        Double.class,
        String.format(Locale.ROOT, "a number from %,.0f to %,.0f", least, most),
        value ->
            value instanceof Number number
                    && number.doubleValue() >= least
                    && number.doubleValue() <= most
                ? number.doubleValue()
                : null);
  }

  private static Key<Boolean> flag(String name) {
    return new Key<>(
        name, Boolean.class, "true or false", value -> value instanceof Boolean flag ? flag : null);
  }

  /** Whole floats pass too, since JavaScript clients send every number as one. */
  private static Key<Long> integer(String name, long least, long most) {
    return new Key<>(
        name,
        Long.class,
        least == Long.MIN_VALUE
            ? "an integer"
            : String.format(Locale.ROOT, "an integer from %,d to %,d", least, most),
        value ->
            value instanceof Number number
                    && number.doubleValue() == (double) number.longValue()
                    && number.longValue() >= least
                    && number.longValue() <= most
                ? number.longValue()
                : null);
  }

  private static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return choice(name, type, List.of(type.getEnumConstants()), Key::text);
  }

  private static <T> Key<T> choice(
      String name, Class<T> type, List<T> choices, Function<T, String> spelling) {
    return new Key<>(
        name,
        type,
        choices.stream()
            .map(spelling)
            .map(Messages::describe)
            .collect(Collectors.joining(", ", "one of ", "")),
        value ->
            choices.stream()
                .filter(
                    choice ->
                        value instanceof String text
                            && spelling.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElse(null));
  }

  /** A constant's name as Cypher users write it, in camel case. */
  static String text(Enum<?> choice) {
    return WORD_START
        .matcher(choice.name().toLowerCase(Locale.ROOT))
        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
  }

  /** The keys of a call that reads the graph of a stored result. */
  static List<Key<?>> ofGraphReader(Key<?>... own) {
    return Stream.concat(
            Arrays.stream(own),
            Stream.of(WEIGHT_PROPERTY, DEFAULT_WEIGHT, AGGREGATION, WRITE_PROPERTY))
        .toList();
  }
}
