package bands.plot;

import java.util.Locale;

/**
 * Collects the text of an SVG picture, element by element. Captions come from the user's data, so
 * {@link #text} escapes every character that could turn one into markup.
 */
final class Svg {
  /** The attributes of the small grey text on the axes. */
  static final String SMALL_FONT = " font-size=\"10\" fill=\"#555\"";

  private final StringBuilder out = new StringBuilder();

  /**
   * Appends a line of markup without escaping it. Pass only numbers and this package's own strings,
   * never a caption.
   */
  @SuppressWarnings("AnnotateFormatMethod")
  Svg markup(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
    return this;
  }

  /**
   * Appends a text element. The text is escaped, but the attributes are not, and each must begin
   * with a space.
   */
  void text(String text, double x, double y, String attributes) {
    out.append(String.format(Locale.ROOT, "<text x=\"%.1f\" y=\"%.1f\"%s>", x, y, attributes));
    text.codePoints().forEach(this::escape);
    out.append("</text>\n");
  }

  /**
   * Draws a framed rectangle of so many columns and rows of bins. While {@code content} runs, the
   * origin is the rectangle's top left corner and one unit is one bin.
   */
  void panel(
      double left,
      double top,
      double width,
      double height,
      int columns,
      int rows,
      Runnable content) {
    markup(
        "<g transform=\"translate(%.1f %.1f) scale(%.5f %.5f)\" shape-rendering=\"crispEdges\">",
        left, top, width / columns, height / rows);
    content.run();
    markup("</g>")
        .markup(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"none\""
                + " stroke=\"#999\"/>",
            left, top, width, height);
  }

  /**
   * Draws a band's outline inside a panel. The line has the same width however large the bins are.
   */
  void border(String colour, String path) {
    markup(
        "<path class=\"border\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\""
            + " vector-effect=\"non-scaling-stroke\" d=\"%s\"/>",
        colour, path);
  }

  /** Draws a small coloured square for the legend. */
  void swatch(double x, double y, String colour) {
    markup(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" height=\"14\" fill=\"%s\" stroke=\"#999\"/>",
        x, y, colour);
  }

  /** Draws a tick with its number, from a point on a panel's right side. */
  void rightTick(double x, double y, int value) {
    markup("<path stroke=\"#999\" d=\"M%.1f %.1fh5\"/>", x, y);
    text(String.format(Locale.ROOT, "%,d", value), x + 8, y + 3, SMALL_FONT);
  }

  /** Draws a tick with its number, from a point on a panel's lower side. */
  void bottomTick(double x, double y, int value) {
    markup("<path stroke=\"#999\" d=\"M%.1f %.1fv5\"/>", x, y);
    text(
        String.format(Locale.ROOT, "%,d", value),
        x,
        y + 16,
        SMALL_FONT + " text-anchor=\"middle\"");
  }

  /**
   * Appends one character of text. A control character, or one that XML forbids, becomes a space.
   */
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
