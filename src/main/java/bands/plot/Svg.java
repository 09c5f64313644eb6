package bands.plot;

import java.util.Locale;

/** Writes SVG elements. Text always goes through escaping, so a caption can never become markup. */
final class Svg {
  private final StringBuilder out = new StringBuilder();

  /** Appends markup. Only numbers and this package's own strings may be passed. */
  @SuppressWarnings("AnnotateFormatMethod")
  Svg markup(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
    return this;
  }

  /** Appends a text element with these attributes. */
  void text(String text, double x, double y, String attributes) {
    out.append(String.format(Locale.ROOT, "<text x=\"%.1f\" y=\"%.1f\"%s>", x, y, attributes));
    text.codePoints().forEach(this::escape);
    out.append("</text>\n");
  }

  private void escape(int character) {
    switch (character) {
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '&' -> out.append("&amp;");
      case '"' -> out.append("&quot;");
      case '\'' -> out.append("&apos;");
      default -> {
        boolean notXml =
            character < ' '
                || (character >= 0xD800 && character <= 0xDFFF)
                || character == 0xFFFE
                || character == 0xFFFF;
        out.appendCodePoint(notXml ? ' ' : character);
      }
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
