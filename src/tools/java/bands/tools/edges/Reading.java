package bands.tools.edges;

import bands.call.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The options that settle how one file is read, and notes on what was decided. */
final class Reading {
  private final Map<String, String> options;
  private final List<String> notes = new ArrayList<>();
  private boolean hasWeights;

  Reading(Map<String, String> options) {
    this.options = options;
  }

  Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name)).filter(value -> !value.isEmpty());
  }

  /** One of the listed values, if the option is given. */
  Optional<String> choice(String name, String... values) {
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

  Optional<Boolean> flag(String name) {
    return choice(name, "true", "false").map(Boolean::valueOf);
  }

  /** The file gives weights, even if all of them are 1. */
  void sawWeights() {
    hasWeights = true;
  }

  boolean hasWeights() {
    return hasWeights;
  }

  void note(String note) {
    notes.add(note);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  static String quote(String text) {
    return Messages.describe(text);
  }
}
