package bands.tools.edges.format;

import bands.model.Model;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * Reads a file's numbers. All of them together show whether a comma or a point is the decimal mark.
 */
public final class Weights {
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");

  // The patterns recurse on each group of digits.
  private static final int LONGEST = 400;
  private static final Pattern PROGRAMS =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** A number's text, with where it stands. */
  public record Cell(int line, String text) {}

  private final boolean comma;

  private static Pattern form(String decimal, String thousands) {
    String fraction = "(" + decimal + "\\d*)?";
    String grouped = "[1-9]\\d{0,2}([" + thousands + " '’]\\d{3})+" + fraction;
    // A number with an exponent has no thousands, so the point of 1.200E+03 is a decimal one.
    String ungrouped = "(\\d+" + fraction + "|" + decimal + "\\d+)([eE][+-]?\\d+)?";
    return Pattern.compile("[+-]?(" + grouped + "|" + ungrouped + ")");
  }

  /** Full-width digits, no-break spaces and the minus sign become their plain forms. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }

  public static boolean isNumber(String text) {
    return fits(WITH_POINT, text) || fits(WITH_COMMA, text);
  }

  private static boolean fits(Pattern form, String text) {
    return text.length() <= LONGEST && form.matcher(plain(text)).matches();
  }

  public Weights(List<Cell> cells, ReadingContext reading) {
    comma =
        reading
            .choice("decimal", "point", "comma")
            .map("comma"::equals)
            .orElseGet(() -> usesComma(cells));
    if (comma) {
      reading.note("Numbers have a decimal comma.");
    }
  }

  private static boolean usesComma(List<Cell> cells) {
    List<Cell> marked =
        cells.stream()
            .filter(cell -> plain(cell.text).matches(".*[.,].*") && isNumber(cell.text))
            .toList();
    Optional<Cell> telling =
        marked.stream()
            .filter(cell -> fits(WITH_POINT, cell.text) != fits(WITH_COMMA, cell.text))
            .findFirst();
    if (telling.isPresent() || marked.isEmpty()) {
      return telling.filter(cell -> fits(WITH_COMMA, cell.text)).isPresent();
    }
    // A program that prints three decimals prints them on every number.
    if (marked.size() == cells.size()
        && marked.stream().noneMatch(cell -> cell.text.contains(","))) {
      return false;
    }
    throw new Unreadable(
        marked.get(0).line,
        ReadingContext.quote(marked.get(0).text) + " may have decimals or thousands.",
        List.of(
            new Choice("decimal", "point", "the decimal mark is a point"),
            new Choice("decimal", "comma", "the decimal mark is a comma")));
  }

  /** The number, or a refusal that ends with the remedy. */
  public double parse(Cell cell, String remedy) {
    if (fits(comma ? WITH_COMMA : WITH_POINT, cell.text)) {
      double value =
          Double.parseDouble(
              plain(cell.text).replaceAll(comma ? "[. '’]" : "[, '’]", "").replace(',', '.'));
      if (Model.GAUSSIAN.holds(value)) {
        return value;
      }
    }
    String problem =
        cell.text.isEmpty()
            ? "the weight is missing"
            : "the weight "
                + ReadingContext.quote(cell.text)
                + (isNumber(cell.text)
                    ? " is too large, or lacks the other numbers' decimal "
                        + (comma ? "comma" : "point")
                    : " is no number");
    throw new Unreadable(cell.line, problem + ". " + remedy);
  }

  /** A weight in a format whose numbers always have a decimal point, if the text is one. */
  public static OptionalDouble withPoint(String text) {
    return PROGRAMS.matcher(text).matches() && Model.GAUSSIAN.holds(Double.parseDouble(text))
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }
}
