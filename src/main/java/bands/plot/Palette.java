package bands.plot;

import java.util.Locale;

/** Colours that differ in lightness, so that they stay apart under any colour blindness. */
final class Palette {
  // Dark violet through teal and green to pale yellow, from the densest band outwards.
  private static final int[][] STOPS = {
    {58, 16, 96}, {44, 104, 150}, {52, 172, 140}, {176, 220, 100}, {253, 246, 208}
  };

  private Palette() {}

  static String band(int band, int bandCount) {
    double place = (STOPS.length - 1) * (bandCount == 1 ? 1 : (double) band / (bandCount - 1));
    int stop = Math.min((int) place, STOPS.length - 2);
    StringBuilder colour = new StringBuilder("#");
    for (int channel = 0; channel < 3; channel++) {
      double value =
          STOPS[stop][channel] + (place - stop) * (STOPS[stop + 1][channel] - STOPS[stop][channel]);
      colour.append(String.format(Locale.ROOT, "%02x", Math.round(value)));
    }
    return colour.toString();
  }
}
