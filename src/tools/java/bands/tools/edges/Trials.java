package bands.tools.edges;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads a file with each choice that a refusal offers, so that the user is shown only choices that
 * work. A choice that leads to a further question is combined with each answer to that.
 */
final class Trials {
  private static final int MOST_CHOICES = 6;

  private final Map<String, String> given;
  private final Consumer<Map<String, String>> read;
  private final List<Choice> working = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private Trials(Map<String, String> given, Consumer<Map<String, String>> read) {
    this.given = given;
    this.read = read;
  }

  /**
   * The refusal with only the choices that work. If none does, it tells what stops the likeliest.
   *
   * @param given the user's options
   * @param read reads the file with some options, or refuses it
   */
  static Unreadable checked(
      Unreadable refusal, Map<String, String> given, Consumer<Map<String, String>> read) {
    Trials trials = new Trials(given, read);
    refusal.choices().forEach(choice -> trials.attempt(choice, given));
    if (!trials.working.isEmpty()) {
      return new Unreadable(refusal.reason(), trials.working);
    }
    return trials.failures.isEmpty()
        ? refusal
        : new Unreadable(refusal.reason() + " " + trials.failures.get(0));
  }

  private void attempt(Choice choice, Map<String, String> before) {
    Map<String, String> options = new HashMap<>(given);
    options.putAll(choice.options());
    // Each step must set one more option, so that the questions come to an end.
    if (working.size() == MOST_CHOICES || countSet(options) == countSet(before)) {
      return;
    }
    try {
      read.accept(options);
      working.add(choice);
    } catch (Unreadable next) {
      if (next.choices().isEmpty()) {
        failures.add(
            "With " + choice.arguments() + ", there is more to correct. " + next.getMessage());
      }
      next.choices().forEach(answer -> attempt(choice.and(answer), options));
    }
  }

  private static long countSet(Map<String, String> options) {
    ReadingContext reading = new ReadingContext(options);
    return options.keySet().stream().filter(name -> reading.option(name).isPresent()).count();
  }
}
