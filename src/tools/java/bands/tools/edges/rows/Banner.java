package bands.tools.edges.rows;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a comment in the first line says of a file, as Matrix Market and KONECT write it. */
enum Banner {
  MATRIX_MARKET("%+ ?MatrixMarket"),
  ONE_KIND("% ?a?sym[ \\t]"),
  TWO_KINDS("% ?bip\\b"),
  NONE("");

  private final String start;

  Banner(String start) {
    this.start = start;
  }

  static Banner of(String text) {
    return Arrays.stream(values())
        .filter(banner -> Pattern.compile("(?i)\\s*+" + banner.start).matcher(text).lookingAt())
        .findFirst()
        .orElseThrow();
  }

  Optional<Integer> kinds() {
    return switch (this) {
      case ONE_KIND -> Optional.of(1);
      case TWO_KINDS -> Optional.of(2);
      case MATRIX_MARKET, NONE -> Optional.empty();
    };
  }
}
