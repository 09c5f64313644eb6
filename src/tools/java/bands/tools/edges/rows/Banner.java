package bands.tools.edges.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a comment in the first line says of a file, as Matrix Market and KONECT write it. */
enum Banner {
  MATRIX_MARKET("%+ ?MatrixMarket"),
  ONE_KIND("% ?a?sym[ \\t]"),
  TWO_KINDS("% ?bip\\b"),
  NONE("");

  // In KONECT, "positive" means that a pair may have many edges.
  private static final Pattern COUNTS =
      Pattern.compile("(?i)\\s*+% ?(a?sym|bip)[ \\t]+positive\\b");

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

  /** Writes out the count of 1 that a row may leave out, if the text's banner announces counts. */
  static List<Row> withCounts(String text, List<Row> rows) {
    return COUNTS.matcher(text).lookingAt()
        ? rows.stream()
            .map(
                row ->
                    row.width() == 2
                        ? Row.of(row.line(), Stream.of(row.field(0), row.field(1), "1"))
                        : row)
            .toList()
        : rows;
  }

  Optional<Integer> kinds() {
    return switch (this) {
      case ONE_KIND -> Optional.of(1);
      case TWO_KINDS -> Optional.of(2);
      case MATRIX_MARKET, NONE -> Optional.empty();
    };
  }
}
