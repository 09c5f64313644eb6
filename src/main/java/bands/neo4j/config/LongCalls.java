package bands.neo4j.config;

import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Spells out a result's settings as the long form of a call, for an error or a warning to offer.
 * Where the settings do not say what to select, the call has a parameter such as {@code $nodes}.
 */
public record LongCalls(ResultSettings settings, String writeProperty) {
  /** The discovery that does what {@code bands.update} does. */
  public String update() {
    Map<String, Object> keys = keys();
    if (settings.forUpdate().startsFromStored()) {
      keys.put(Keys.ORDER.name(), Keys.STORED_ORDER);
    }
    return settings.procedure()
        + "("
        + argument(settings.nodes(), settings.twoMode() ? "$rowNodes" : "$nodes")
        + ", "
        + relationships()
        + ", "
        + (settings.twoMode() ? argument(settings.columnNodes(), "$columnNodes") + ", " : "")
        + settings.configuration().given(Keys.K)
        + ", "
        + Messages.literal(keys)
        + ")";
  }

  /** The call of {@code bands.update} itself. The settings must say what to select. */
  public String shortUpdate() {
    return writeProperty.equals(Keys.DEFAULT_WRITE_PROPERTY)
        ? "bands.update(" + nodes() + ")"
        : String.format(
            "bands.update(%s, %s)",
            nodes(), Messages.literal(Map.of(Keys.WRITE_PROPERTY.name(), writeProperty)));
  }

  /** A call whose arguments are nodes, relationships and a configuration. */
  public String reader(String procedure) {
    return String.format(
        "%s(%s, %s, %s)", procedure, nodes(), relationships(), Messages.literal(keys()));
  }

  public String around() {
    return String.format(
        "bands.around($sourceNodes, %s, %s, %s)",
        nodes(), relationships(), Messages.literal(keys()));
  }

  public String rings() {
    return "bands.rings(node, " + nodes() + ", " + Messages.literal(keys()) + ")";
  }

  private String nodes() {
    return argument(settings.labels().orElse(null), "$nodes");
  }

  private String relationships() {
    return argument(settings.relationships(), "$relationships");
  }

  private Map<String, Object> keys() {
    Configuration stored = settings.configuration();
    Map<String, Object> keys =
        stored.toCypher(Keys.DISCOVERY.stream().filter(stored::has).toList());
    if (!writeProperty.equals(Keys.DEFAULT_WRITE_PROPERTY)) {
      keys.put(Keys.WRITE_PROPERTY.name(), writeProperty);
    }
    return keys;
  }

  static String argument(@Nullable List<String> names, String ifUnknown) {
    return names == null ? ifUnknown : Messages.literal(ResultSettings.asArgument(names));
  }
}
