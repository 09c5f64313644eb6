package bands.tools.edges.format;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One way to read a file that can be read in several.
 *
 * @param options the options that select it, by their names without -D
 * @param condition when it is the right one, in words that can follow "if"
 */
public record Choice(Map<String, String> options, String condition) {
  public Choice(String option, String value, String condition) {
    this(Map.of(option, value), condition);
  }

  /** Combines this choice with the answer to a further question. */
  public Choice and(Choice next) {
    Map<String, String> both = new LinkedHashMap<>(options);
    both.putAll(next.options);
    return new Choice(both, condition + ", and " + next.condition);
  }

  /** The options as on the command line. Their values never need quotes. */
  public String arguments() {
    return options.entrySet().stream()
        .map(option -> "-D" + option.getKey() + "=" + option.getValue())
        .collect(Collectors.joining(" "));
  }
}
