package bands.neo4j.config;

import bands.neo4j.runtime.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells the user where a call's keys differ from the settings of the result that it starts from.
 */
public final class SettingsChanges {
  private SettingsChanges() {}

  /**
   * Refuses keys that differ from the result's own, because an update would ignore them. A
   * configuration that a call has returned passes.
   *
   * @param remedy the sentence that ends the error
   */
  public static void requireNone(ResultSettings settings, Configuration given, String remedy) {
    for (Key<?> key : Keys.STORED) {
      Object value = given.given(key);
      Object stored = settings.configuration().find(key).orElse(null);
      // A returned configuration shows the order as 'stored', and the default rounds as a number.
      boolean mayDiffer =
          key.equals(Keys.ORDER)
              ? given.startsFromStored()
              : key.equals(Keys.REFINEMENT_ROUNDS) && stored == null;
      if (value != null && !mayDiffer && !value.equals(stored)) {
        throw new IllegalArgumentException(
            String.format(
                "%s is %s, but the result has %s.%s",
                key.name(),
                Messages.describe(Key.toCypher(value)),
                stored == null ? "none" : Messages.describe(Key.toCypher(stored)),
                remedy));
      }
    }
  }

  /**
   * The warning for a discovery that starts from a stored result and changes its settings; empty if
   * it changes none.
   */
  public static Optional<String> warning(
      ResultSettings old, ResultSettings now, String writeProperty) {
    Map<String, String> before = inWords(old);
    Map<String, String> after = inWords(now);
    List<String> changes =
        before.keySet().stream()
            .filter(name -> !Objects.equals(before.get(name), after.get(name)))
            .map(name -> name + " from " + before.get(name) + " to " + after.get(name))
            .toList();
    return changes.isEmpty() || !old.hasConfiguration()
        ? Optional.empty()
        : Optional.of(
            String.format(
                "This call changes the stored result's settings: %s%s After a write, this brings"
                    + " them back: CALL %s",
                String.join(", ", changes),
                old.hasScope() ? ". bands.update would keep them." : ".",
                new LongCalls(old, writeProperty).update()));
  }

  /**
   * Each setting as text. It leaves out k and the start order, which such a discovery keeps unless
   * it is told otherwise.
   */
  private static Map<String, String> inWords(ResultSettings settings) {
    Map<String, String> words = new LinkedHashMap<>();
    words.put("nodes", LongCalls.argument(settings.nodes(), "a list"));
    words.put("columnNodes", LongCalls.argument(settings.columnNodes(), "a list"));
    words.put("relationships", LongCalls.argument(settings.relationships(), "a list"));
    settings
        .configuration()
        .toCypher(Keys.STORED)
        .forEach((name, value) -> words.put(name, value == null ? "none" : "'" + value + "'"));
    words.keySet().removeAll(List.of(Keys.K.name(), Keys.ORDER.name()));
    return words;
  }
}
