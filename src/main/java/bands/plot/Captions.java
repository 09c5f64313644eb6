package bands.plot;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' names along one side of the picture. Either every node of the side has a caption, or
 * none has.
 *
 * @param texts the captions in the order of the positions; empty if none were asked for, or they do
 *     not fit
 * @param pixelsPerNode the distance from one caption to the next
 */
record Captions(List<String> texts, double pixelsPerNode) {
  /** With less room the letters would be too small to read. The manual promises this value. */
  static final int LEAST_PIXELS_PER_NODE = 7;

  /** In pixels. It keeps the captions of a small graph close to the size of the legend's text. */
  private static final double LARGEST_FONT_SIZE = 13;

  /** A longer caption is cut, so that one long name cannot take the room of the matrix. */
  private static final int MOST_CHARACTERS = 24;

  /**
   * A character's width as a share of the font size. The viewer chooses the font, so this is a
   * generous guess for a sans-serif one.
   */
  private static final double CHARACTER_WIDTH = 0.62;

  /**
   * Unicode's Chinese, Japanese and Korean blocks begin here. Their characters are as wide as they
   * are high.
   */
  private static final int FIRST_WIDE_CHARACTER = 0x2E80;

  /**
   * Makes the captions of {@code count} nodes that share {@code length} pixels.
   *
   * @param captionAt gives the caption of each index along the side; null if no captions are wanted
   */
  static Captions of(@Nullable IntFunction<String> captionAt, int count, double length) {
    boolean fit = length / count >= LEAST_PIXELS_PER_NODE;
    return new Captions(
        captionAt == null || !fit
            ? List.of()
            : IntStream.range(0, count).mapToObj(index -> shorten(captionAt.apply(index))).toList(),
        length / count);
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MOST_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS - 1)) + "…";
  }

  private double fontSize() {
    return Math.min(LARGEST_FONT_SIZE, pixelsPerNode * 0.92);
  }

  /**
   * The pixels to leave free beside the matrix: the estimated width of the longest caption, and a
   * gap.
   */
  double room() {
    return texts.stream()
        .mapToDouble(
            text ->
                6
                    + text.codePoints()
                            .mapToDouble(c -> c < FIRST_WIDE_CHARACTER ? CHARACTER_WIDTH : 1)
                            .sum()
                        * fontSize())
        .max()
        .orElse(0);
  }

  /** Draws the rows' captions, for a panel whose top left corner is at this point. */
  void drawLeftOf(Svg svg, double left, double top) {
    for (int i = 0; i < texts.size(); i++) {
      svg.text(texts.get(i), left - 4, top + baseline(i), font() + " text-anchor=\"end\"");
    }
  }

  /**
   * Draws the columns' captions, reading upwards, for a panel whose top left corner is at this
   * point.
   */
  void drawAbove(Svg svg, double left, double top) {
    for (int i = 0; i < texts.size(); i++) {
      // The rotation turns the text's coordinates too: its x runs upwards, and its y to the right.
      svg.text(texts.get(i), 4 - top, left + baseline(i), font() + " transform=\"rotate(-90)\"");
    }
  }

  /** The distance from the start of the side to the baseline that centres a caption on its node. */
  private double baseline(int index) {
    return (index + 0.5) * pixelsPerNode + fontSize() / 3;
  }

  private String font() {
    return String.format(Locale.ROOT, " font-size=\"%.1f\"", fontSize());
  }
}
