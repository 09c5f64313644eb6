package bands.procedure;

import bands.discovery.Options;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.projection.Weighting;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.read.Scope;
import bands.neo4j.result.write.WriteBack;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A procedure's configuration map, checked against the keys that the procedure takes. */
final class Configuration {
  private final List<Key<?>> keys;
  // The keys of a discovery that a call on a stored result was given, and does not use.
  private final Map<String, Object> ignored = new HashMap<>();
  private final Map<String, Object> values = new HashMap<>();

  /** For a discovery, which takes only its own keys. */
  Configuration(@Nullable Map<String, Object> given, List<Key<?>> keys) {
    this(given, keys, List.of());
  }

  /** For a call on a stored result, which ignores a discovery's keys that are not among its own. */
  static Configuration ofReader(@Nullable Map<String, Object> given, List<Key<?>> keys) {
    return new Configuration(given, keys, Key.ofDiscovery(false));
  }

  private Configuration(
      @Nullable Map<String, Object> given, List<Key<?>> keys, List<Key<?>> tolerated) {
    this.keys = keys;
    Map<String, String> spellings = new HashMap<>();
    for (Map.Entry<String, Object> entry :
        Objects.requireNonNullElse(given, Map.<String, Object>of()).entrySet()) {
      Key<?> key = find(entry.getKey(), keys);
      if (key == null) {
        Key<?> other = find(entry.getKey(), tolerated);
        if (other == null) {
          throw unknown(entry.getKey());
        }
        ignored.put(other.name(), entry.getValue());
      } else if (entry.getValue() != null) {
        String earlier = spellings.put(key.name(), entry.getKey());
        if (earlier != null) {
          throw new IllegalArgumentException(
              "The configuration has both "
                  + Messages.describe(earlier)
                  + " and "
                  + Messages.describe(entry.getKey())
                  + ". Keys ignore letter case, so keep one.");
        }
        values.put(key.name(), key.parse(entry.getValue()));
      }
    }
  }

  /** The configuration of a call that also takes it in the place of the argument before. */
  static @Nullable Map<String, Object> given(
      String argument, @Nullable Object value, @Nullable Map<String, Object> configuration) {
    if (!(value instanceof Map<?, ?> map)) {
      return configuration;
    }
    if (configuration != null && !configuration.isEmpty()) {
      throw new IllegalArgumentException(
          argument + " is a map, and so is the argument after it. Put all keys in one map.");
    }
    Map<String, Object> keys = new HashMap<>();
    map.forEach((key, item) -> keys.put(key.toString(), item));
    return keys;
  }

  private static @Nullable Key<?> find(String name, List<Key<?>> among) {
    for (Key<?> key : among) {
      if (key.name().equalsIgnoreCase(name)) {
        return key;
      }
    }
    return null;
  }

  private IllegalArgumentException unknown(String name) {
    List<String> names = keys.stream().map(Key::name).toList();
    return new IllegalArgumentException(
        "Unknown configuration key "
            + Messages.describe(name)
            + "."
            + (name.equalsIgnoreCase(Key.K.name())
                ? " A discovery takes k as the argument before the map."
                : Messages.suggestion(name, names))
            + " This call takes "
            + String.join(", ", names)
            + ".");
  }

  <T> Optional<T> get(Key<T> key) {
    return Optional.ofNullable(key.type().cast(values.get(key.name())));
  }

  <T> @Nullable T orNull(Key<T> key) {
    return get(key).orElse(null);
  }

  /** Records the value in force for a key, for {@link #toMap}. */
  <T> void settle(Key<T> key, @Nullable T value) {
    values.compute(key.name(), (name, before) -> value);
  }

  ResultProperties resultProperties() {
    String name = get(Key.WRITE_PROPERTY).orElse(Key.DEFAULT_WRITE_PROPERTY);
    settle(Key.WRITE_PROPERTY, name);
    return new ResultProperties(name);
  }

  Map<String, Object> ignored() {
    return ignored;
  }

  int concurrency() {
    return get(Key.CONCURRENCY).map(Long::intValue).orElse(Options.defaults().concurrency());
  }

  /**
   * A reader's weights. If the map came from a discovery and these relationships have no weights,
   * its weight keys are ignored.
   */
  Weighting weighting(RelationshipSelector relationships) {
    return ignored.isEmpty() ? weighting() : weighting().unlessWeightless(relationships);
  }

  Weighting weighting() {
    return new Weighting(
        orNull(Key.WEIGHT_PROPERTY),
        orNull(Key.DEFAULT_WEIGHT),
        orNull(Key.AGGREGATION),
        orNull(Key.MODEL));
  }

  boolean hasTies() {
    return get(Key.RELATIONSHIPS).or(() -> get(Key.RELATIONSHIP_TYPES)).isPresent();
  }

  /** The relationships or pairs that count as ties, for the calls that start from a node. */
  RelationshipSelector ties(Call call) {
    Object given = orNull(Key.RELATIONSHIPS);
    if (given != null && get(Key.RELATIONSHIP_TYPES).isPresent()) {
      throw new IllegalArgumentException(
          "The configuration has both relationships and relationshipTypes. Keep one of them.");
    }
    return given != null
        ? RelationshipSelector.parse(call, given)
        : RelationshipSelector.parseTypes(
            call, Key.RELATIONSHIP_TYPES.name(), get(Key.RELATIONSHIP_TYPES).orElse("*"));
  }

  /** What a reader looks at, with these weights. */
  Scope scope(NodeSelector nodes, RelationshipSelector relationships) {
    return new Scope(nodes, relationships, weighting(relationships));
  }

  /** Make it before the call reads anything. */
  WriteBack writeBack(Call call) {
    return new WriteBack(
        call, resultProperties(), get(Key.BATCH_SIZE).map(Long::intValue).orElse(null));
  }

  boolean writesRelationships() {
    boolean writes = get(Key.WRITE_RELATIONSHIPS).orElse(true);
    settle(Key.WRITE_RELATIONSHIPS, writes);
    return writes;
  }

  /** Every key, in a form that can be passed back as a configuration. */
  Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Key<?> key : keys) {
      Object value = values.get(key.name());
      map.put(key.name(), value instanceof Enum<?> choice ? Key.text(choice) : value);
    }
    return map;
  }
}
