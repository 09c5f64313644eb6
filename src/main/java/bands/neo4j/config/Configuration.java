package bands.neo4j.config;

import bands.discovery.Options;
import bands.model.Model;
import bands.neo4j.runtime.Messages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checked values of configuration keys. It is immutable, and the only form that a configuration
 * has in the plugin, whether it comes from a call's map or from a stored result's settings. It
 * holds only the values that were set; {@link Key} knows the defaults.
 */
public final class Configuration {
  public static final Configuration EMPTY = new Configuration(Map.of(), false);

  private final Map<String, Object> values;
  private final boolean returnedByCall;

  private Configuration(Map<String, Object> values, boolean returnedByCall) {
    this.values = values;
    this.returnedByCall = returnedByCall;
  }

  /**
   * Checks the map of a discovery, and adds its argument k. A map in the place of k is the
   * configuration.
   */
  public static Configuration ofDiscovery(
      boolean twoMode, @Nullable Object k, @Nullable Map<?, ?> map) {
    Integer bands = k == null || k instanceof Map ? null : Keys.K.parse(k);
    return parse(mapAmong(Keys.K.name(), k, map), Keys.ofDiscovery(twoMode), List.of())
        .with(Keys.K, bands);
  }

  /**
   * Checks the map of a call on a stored result. Beside its own keys, such a call accepts those of
   * a discovery, so that a user can pass on the configuration that a discovery returned.
   */
  public static Configuration ofReader(@Nullable Map<?, ?> map, List<Key<?>> ownKeys) {
    return parse(map, ownKeys, Keys.DISCOVERY);
  }

  /**
   * Finds a call's configuration map. A user who leaves out the argument before the map may put the
   * map in that argument's position. It refuses if that is done and the last argument has keys too.
   */
  public static @Nullable Map<?, ?> mapAmong(
      String argument, @Nullable Object value, @Nullable Map<?, ?> lastArgument) {
    if (value instanceof Map && lastArgument != null && !lastArgument.isEmpty()) {
      throw new IllegalArgumentException(
          argument + " is a map, and so is the argument after it. Put all keys in one map.");
    }
    return value instanceof Map<?, ?> map ? map : lastArgument;
  }

  private static Configuration parse(
      @Nullable Map<?, ?> map, List<Key<?>> ownKeys, List<Key<?>> otherKeys) {
    if (map == null || map.isEmpty()) {
      return EMPTY;
    }
    Map<String, Object> values = new HashMap<>();
    Map<String, String> spellings = new HashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String spelling = entry.getKey().toString();
      Key<?> key =
          Stream.concat(ownKeys.stream(), otherKeys.stream())
              .filter(known -> known.name().equalsIgnoreCase(spelling))
              .findFirst()
              .orElseThrow(() -> unknown(spelling, ownKeys));
      if (entry.getValue() != null) {
        String earlier = spellings.put(key.name(), spelling);
        if (earlier != null) {
          throw new IllegalArgumentException(
              String.format(
                  "The configuration has both %s and %s. Keys ignore letter case, so keep one.",
                  Messages.describe(earlier), Messages.describe(spelling)));
        }
        values.put(key.name(), key.parse(entry.getValue()));
      }
    }
    return new Configuration(
        values,
        Stream.of(Keys.MODEL, Keys.BORDERS, Keys.MAX_ITERATIONS, Keys.RANDOM_SEED)
            .allMatch(key -> values.containsKey(key.name())));
  }

  private static IllegalArgumentException unknown(String name, List<Key<?>> keys) {
    List<String> names = keys.stream().map(Key::name).toList();
    return new IllegalArgumentException(
        String.format(
            "Unknown configuration key %s.%s This call takes %s.",
            Messages.describe(name),
            name.equalsIgnoreCase(Keys.K.name())
                ? " A discovery takes k as the argument before the map."
                : Messages.suggestion(name, names),
            String.join(", ", names)));
  }

  /**
   * Whether the map was a whole configuration as a call returns it. Such a map sets every key of
   * the computation, which users do not do by hand.
   */
  public boolean wasReturnedByCall() {
    return returnedByCall;
  }

  public boolean has(Key<?> key) {
    return values.containsKey(key.name());
  }

  /** The value that was set, without regard to a default. */
  public <T> @Nullable T given(Key<T> key) {
    return key.type().cast(values.get(key.name()));
  }

  /** The value that was set, or else the default; empty if there is neither. */
  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(has(key) ? given(key) : key.defaultIn().apply(this));
  }

  /** The value of an integer key that has no default; empty if it was not set. */
  public OptionalInt ifGiven(Key<Integer> key) {
    return has(key) ? OptionalInt.of(get(key)) : OptionalInt.empty();
  }

  /** The value of a key that is known to be set or to have a default. */
  public <T> T get(Key<T> key) {
    return find(key).orElseThrow();
  }

  /** A copy with another value for the key. Null unsets the key. */
  public <T> Configuration with(Key<T> key, @Nullable T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.compute(key.name(), (name, before) -> value);
    return new Configuration(changed, returnedByCall);
  }

  /** A copy that takes these keys from another configuration, where they are set there. */
  public Configuration withKeysOf(Configuration other, List<Key<?>> keys) {
    Map<String, Object> changed = new HashMap<>(values);
    keys.stream().filter(other::has).forEach(key -> changed.put(key.name(), other.get(key)));
    return new Configuration(changed, returnedByCall);
  }

  /**
   * The values in force for these keys, as a map that a call can be given. It holds null for a key
   * without a value.
   */
  public Map<String, Object> toCypher(List<Key<?>> keys) {
    Map<String, Object> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key.name(), find(key).map(Key::toCypher).orElse(null)));
    return map;
  }

  boolean isDefault(Key<?> key) {
    return !has(key) || get(key).equals(key.defaultIn().apply(this));
  }

  public boolean startsFromStored() {
    return Keys.STORED_ORDER.equals(given(Keys.ORDER));
  }

  /**
   * The engine's options for a discovery. It refuses keys that contradict each other. With {@code
   * orderProperty}, the given order is empty until the caller has read it.
   */
  public Options toOptions(boolean twoMode) {
    if (twoMode && given(Keys.MODEL) == Model.DEGREE_CORRECTED) {
      throw new IllegalArgumentException(
          "model 'degreeCorrected' is not for bands.corners, whose corners are made of the"
              + " differences in degree. Leave model out, or run bands.discover on both kinds of"
              + " node.");
    }
    String order = find(Keys.ORDER).orElse(Keys.AUTO_ORDER);
    if (has(Keys.ORDER_PROPERTY) && !order.equals(Keys.AUTO_ORDER)) {
      throw new IllegalArgumentException(
          "The configuration has both orderProperty and order: '" + order + "'. Keep one of them.");
    }
    Options options =
        Options.defaults()
            .withOrder(
                startsFromStored()
                    ? Options.Order.AUTO
                    : Options.Order.valueOf(order.toUpperCase(Locale.ROOT)))
            .withBorders(get(Keys.BORDERS))
            .withMaxIterations(get(Keys.MAX_ITERATIONS))
            .withRandomSeed(get(Keys.RANDOM_SEED))
            .withConcurrency(get(Keys.CONCURRENCY));
    options = has(Keys.ORDER_PROPERTY) ? options.withGivenOrder(new int[0]) : options;
    options = has(Keys.MODEL) ? options.withModel(get(Keys.MODEL)) : options;
    options = has(Keys.REFINEMENT) ? options.withRefinement(get(Keys.REFINEMENT)) : options;
    return has(Keys.REFINEMENT_ROUNDS)
        ? options.withRefinementRounds(get(Keys.REFINEMENT_ROUNDS))
        : options;
  }
}
