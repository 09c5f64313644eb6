package bands.plot;

import java.util.Locale;

/** Writes SVG elements. Text always goes through escaping, so a caption can never become markup. */
final class Svg {
  static final String SMALL = " font-size=\"10\" fill=\"#555\"";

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

  /** A framed rectangle whose content is drawn in units of one bin. */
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

  /** A line within a panel, whose width does not depend on the bins. */
  void border(String colour, String path) {
    markup(
        "<path class=\"border\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\""
            + " vector-effect=\"non-scaling-stroke\" d=\"%s\"/>",
        colour, path);
  }

  void swatch(double x, double y, String colour) {
    markup(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" height=\"14\" fill=\"%s\" stroke=\"#999\"/>",
        x, y, colour);
  }

  void rightTick(double x, double y, int value) {
    markup("<path stroke=\"#999\" d=\"M%.1f %.1fh5\"/>", x, y);
    text(String.format(Locale.ROOT, "%,d", value), x + 8, y + 3, SMALL);
  }

  void bottomTick(double x, double y, int value) {
    markup("<path stroke=\"#999\" d=\"M%.1f %.1fv5\"/>", x, y);
    text(String.format(Locale.ROOT, "%,d", value), x, y + 16, SMALL + " text-anchor=\"middle\"");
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
