package bands.plot;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The captions of one side, which are none if they do not fit. */
record Captions(List<String> texts, double pitch) {
  static final int SMALLEST = 7;

  private static final double LARGEST = 13;
  private static final int LONGEST = 24;
  private static final double CHARACTER_WIDTH = 0.62;

  /** For so many nodes along a length in pixels. */
  static Captions of(@Nullable IntFunction<String> captionAt, int count, double length) {
    boolean fit = length / count >= SMALLEST;
    return new Captions(
        captionAt == null || !fit
            ? List.of()
            : IntStream.range(0, count).mapToObj(index -> shorten(captionAt.apply(index))).toList(),
        length / count);
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST - 1)) + "…";
  }

  private double fontSize() {
    return Math.min(LARGEST, pitch * 0.92);
  }

  /** The pixels that the longest takes. */
  double room() {
    return texts.stream()
        .mapToDouble(
            text ->
                6
                    + text.codePoints().mapToDouble(c -> c < 0x2E80 ? CHARACTER_WIDTH : 1).sum()
                        * fontSize())
        .max()
        .orElse(0);
  }

  void drawLeftOf(Svg svg, double left, double top) {
    for (int i = 0; i < texts.size(); i++) {
      svg.text(texts.get(i), left - 4, top + offset(i), font() + " text-anchor=\"end\"");
    }
  }

  void drawAbove(Svg svg, double left, double top) {
    for (int i = 0; i < texts.size(); i++) {
      // Turned a quarter left, x runs upwards and y to the right.
      svg.text(texts.get(i), 4 - top, left + offset(i), font() + " transform=\"rotate(-90)\"");
    }
  }

  private double offset(int index) {
    return (index + 0.5) * pitch + fontSize() / 3;
  }

  private String font() {
    return String.format(Locale.ROOT, " font-size=\"%.1f\"", fontSize());
  }
}
