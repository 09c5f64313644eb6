package bands.neo4j.projection;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers from property values. Text counts too, because LOAD CSV stores numbers as text
 * unless it is told otherwise.
 */
public final class Numbers {
  // Commas are refused, because '1,500' could have a thousands separator or a decimal comma.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern SHORT_INTEGER = Pattern.compile("[+-]?\\d{1,18}");

  private Numbers() {}

  /** Reads a number, or returns null if the value is not one. */
  public static @Nullable Number parse(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return value instanceof Number number ? number : null;
    }
    String bare = bare(text);
    if (SHORT_INTEGER.matcher(bare).matches()) {
      return Long.valueOf(bare);
    }
    return DECIMAL.matcher(bare).matches() ? Double.valueOf(bare) : null;
  }

  /** Reads a weight, for which true and false, even as text, also count as 1 and 0. */
  static @Nullable Number parseWeight(@Nullable Object value) {
    Number number = parse(value);
    if (number != null || !(value instanceof Boolean || value instanceof String)) {
      return number;
    }
    return switch (bare(value.toString()).toLowerCase(Locale.ROOT)) {
      case "true" -> 1;
      case "false" -> 0;
      default -> null;
    };
  }

  /**
   * The text without the spaces around it, including the no-break spaces that spreadsheets leave.
   */
  public static String bare(String text) {
    return text.replace('\u00a0', ' ').strip();
  }
}
