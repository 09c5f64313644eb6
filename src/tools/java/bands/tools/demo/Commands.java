package bands.tools.demo;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.Unreadable;
import bands.tools.support.Table;
import java.io.File;
import java.util.Map;
import java.util.stream.Collectors;

/** Words a refusal for the terminal, with a whole command for each choice that it offers. */
final class Commands {
  private static final boolean ON_WINDOWS = File.separatorChar == '\\';

  private Commands() {}

  /**
   * The text to print.
   *
   * @param given the options of the command that was refused, in the order in which to repeat them
   */
  static String explain(Unreadable refusal, Map<String, String> given) {
    StringBuilder text = new StringBuilder(Table.printable(refusal.reason()));
    for (Choice choice : refusal.choices()) {
      String kept =
          given.entrySet().stream()
              .filter(option -> !choice.options().containsKey(option.getKey()))
              .map(option -> quoted("-D" + option.getKey() + "=" + option.getValue()))
              .collect(Collectors.joining(" "));
      text.append("\n\nIf ")
          .append(Table.printable(choice.condition()))
          .append(":\n  mvn -q compile exec:java@demo ")
          .append(Table.printable(kept + " " + choice.arguments()));
    }
    return text.toString();
  }

  /** Keeps the shell from splitting or expanding a path. */
  private static String quoted(String argument) {
    if (argument.matches("[\\w=,./:-]+")) {
      return argument;
    }
    return ON_WINDOWS ? '"' + argument + '"' : "'" + argument.replace("'", "'\\''") + "'";
  }
}
