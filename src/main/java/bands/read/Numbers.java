package bands.read;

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

  /** Without the spaces around it, the no-break spaces of spreadsheets included. */
  static String bare(String text) {
    return text.replace('\u00a0', ' ').strip();
  }
}
