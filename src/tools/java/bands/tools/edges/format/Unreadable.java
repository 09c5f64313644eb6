package bands.tools.edges.format;

/** A file that cannot be read without a guess. The message names the cause and the remedy. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unreadable(String message) {
    super(message);
  }

  public Unreadable(long line, String message) {
    super("Line " + line + ": " + message);
  }
}
