package bands.plot;

import java.util.Locale;

/**
 * Gives each band its colour, from a gradient that runs from dark to light. The colours differ in
 * lightness and not only in hue, so a colour-blind reader can tell them apart.
 */
final class Palette {
  /**
   * The gradient's evenly spaced colours, as red, green and blue. They run from dark violet for
   * band 0, through teal and green, to pale yellow.
   */
  private static final int[][] STOPS = {
    {58, 16, 96}, {44, 104, 150}, {52, 172, 140}, {176, 220, 100}, {253, 246, 208}
  };

  private Palette() {}

  /**
   * The band's colour as {@code #rrggbb}. The last band is always the palest, even if it is the
   * only one.
   */
  static String band(int band, int bandCount) {
    double alongGradient =
        (STOPS.length - 1) * (bandCount == 1 ? 1 : (double) band / (bandCount - 1));
    int stop = Math.min((int) alongGradient, STOPS.length - 2);
    StringBuilder colour = new StringBuilder("#");
    for (int channel = 0; channel < 3; channel++) {
      double value =
          STOPS[stop][channel]
              + (alongGradient - stop) * (STOPS[stop + 1][channel] - STOPS[stop][channel]);
      colour.append(String.format(Locale.ROOT, "%02x", Math.round(value)));
    }
    return colour.toString();
  }
}
