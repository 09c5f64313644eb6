package bands.neo4j.projection;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers from properties, in the text forms that LOAD CSV leaves too. */
final class Numbers {
  // No thousands separators or decimal commas: '1,500' could be either.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern SHORT_INTEGER = Pattern.compile("[+-]?\\d{1,18}");

  private Numbers() {}

  /** Null if the value is no number. */
  static @Nullable Number parse(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return value instanceof Number number ? number : null;
    }
    String bare = bare(text);
    if (SHORT_INTEGER.matcher(bare).matches()) {
      return Long.valueOf(bare);
    }
    return DECIMAL.matcher(bare).matches() ? Double.valueOf(bare) : null;
  }

  /** As {@link #parse}, but true and false count as 1 and 0, as text too. */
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

  /** Without the spaces around it, the no-break spaces of spreadsheets included. */
  static String bare(String text) {
    return text.replace('\u00a0', ' ').strip();
  }
}
