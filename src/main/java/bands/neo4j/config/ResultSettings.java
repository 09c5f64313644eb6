package bands.neo4j.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made: its labels, its types and its configuration. Each node of the result
 * stores them as {@link SettingsText}, so that an update or a short form can repeat them.
 *
 * <p>A list of names is empty for '*'. It is null if the discovery was given a list of entities or
 * pairs, which cannot be stored.
 *
 * @param nodes the labels, or in a two-mode result those of the rows
 * @param columnNodes the labels of the columns; null in a one-mode result
 * @param configuration k and those of the stored keys that differ from their defaults
 */
public record ResultSettings(
    boolean twoMode,
    @Nullable List<String> nodes,
    @Nullable List<String> columnNodes,
    @Nullable List<String> relationships,
    Configuration configuration) {

  /**
   * Drops the keys that are not stored. No release changes a default, so defaults are dropped too.
   */
  public ResultSettings {
    Configuration given = configuration;
    configuration =
        Configuration.EMPTY.withKeysOf(
            given, Keys.STORED.stream().filter(key -> !given.isDefault(key)).toList());
  }

  /** The settings of a result that has stored none, as in format 1. */
  public static ResultSettings unknown(boolean twoMode) {
    return new ResultSettings(twoMode, null, null, null, Configuration.EMPTY);
  }

  /**
   * Whether the configuration was stored. A stored one is never empty: it always names the model,
   * which has no default and so is never dropped.
   */
  boolean hasConfiguration() {
    return Keys.STORED.stream().anyMatch(configuration::has);
  }

  /** Whether the result's nodes and relationships can be selected again. */
  public boolean hasScope() {
    return relationships != null && labels().isPresent();
  }

  /** The labels of both sides, or none for '*'. It is absent if a side was a list of nodes. */
  public Optional<List<String>> labels() {
    if (nodes == null || !twoMode) {
      return Optional.ofNullable(nodes);
    } else if (columnNodes == null) {
      return Optional.empty();
    }
    return Optional.of(
        nodes.isEmpty() || columnNodes.isEmpty()
            ? List.of()
            : Stream.concat(nodes.stream(), columnNodes.stream()).distinct().sorted().toList());
  }

  /** These settings with other relationship types. None stands for '*'. */
  public ResultSettings withRelationships(List<String> types) {
    return new ResultSettings(twoMode, nodes, columnNodes, types, configuration);
  }

  /** The procedure that makes such a result. */
  public String procedure() {
    return twoMode ? "bands.corners" : "bands.discover";
  }

  /**
   * The configuration that brings the result up to date. An order that came from a property is read
   * again; any other starts from the stored one.
   */
  public Configuration forUpdate() {
    return configuration.has(Keys.ORDER_PROPERTY)
        ? configuration
        : configuration.with(Keys.ORDER, Keys.STORED_ORDER);
  }

  /**
   * The stored keys with their defaults, as {@code bands.list} shows them; null if they are
   * unknown.
   */
  public @Nullable Map<String, Object> toCypher(String writeProperty) {
    if (!hasConfiguration()) {
      return null;
    }
    Map<String, Object> map = configuration.toCypher(Keys.STORED);
    map.remove(Keys.K.name());
    map.put(Keys.WRITE_PROPERTY.name(), writeProperty);
    return map;
  }

  /** Labels or types as a call takes them, with '*' in the place of an empty list. */
  public static @Nullable List<String> asArgument(@Nullable List<String> names) {
    return names != null && names.isEmpty() ? List.of("*") : names;
  }
}
