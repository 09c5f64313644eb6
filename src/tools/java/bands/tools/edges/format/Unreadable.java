package bands.tools.edges.format;

import java.util.List;
import java.util.stream.Collectors;

/** A file that cannot be read without a guess. The message names the cause and the remedy. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final transient List<Choice> choices;

  public Unreadable(String message) {
    this(message, List.of());
  }

  public Unreadable(long line, String message) {
    this(line, message, List.of());
  }

  public Unreadable(long line, String reason, List<Choice> choices) {
    this("Line " + line + ": " + reason, choices);
  }

  /** Asks the user to choose among the likely readings, of which the likeliest comes first. */
  public Unreadable(String reason, List<Choice> choices) {
    super(
        choices.isEmpty()
            ? reason
            : choices.stream()
                .map(choice -> choice.arguments() + " if " + choice.condition())
                .collect(Collectors.joining("; or ", reason + " Give ", ".")));
    this.reason = reason;
    this.choices = choices;
  }

  /** The message without the choices. */
  public String reason() {
    return reason;
  }

  /** Empty if the message itself gives the remedy. */
  public List<Choice> choices() {
    return choices;
  }
}
