package bands.tools.edges.format;

import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What every step shares while one file is read: the user's options, and the notes that tell the
 * user what the steps have decided.
 */
public final class ReadingContext {
  private final Map<String, String> options;
  private final List<String> notes = new ArrayList<>();

  public ReadingContext(Map<String, String> options) {
    this.options = options;
  }

  public Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name)).filter(value -> !value.isEmpty());
  }

  /** One of the listed values, if the option is given. */
  public Optional<String> choice(String name, String... values) {
    Optional<String> value = option(name).map(text -> text.toLowerCase(Locale.ROOT));
    if (value.isPresent() && !List.of(values).contains(value.get())) {
      throw new Unreadable(
          "-D"
              + name
              + " is "
              + quote(value.get())
              + ". Give one of "
              + String.join(", ", values)
              + ".");
    }
    return value;
  }

  public Optional<Boolean> flag(String name) {
    return choice(name, "true", "false").map(Boolean::valueOf);
  }

  /** The number of kinds of node, if the option gives it. */
  public Optional<Integer> kinds() {
    return choice("kinds", "1", "2").map(Integer::valueOf);
  }

  public void note(String note) {
    notes.add(note);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public static String quote(String text) {
    return Messages.describe(text);
  }
}
