package bands.tools.edges.rows;

import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What parts the fields of a row. Where several fit, the earlier is the likelier. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  PIPE('|'),
  COMMA(','),
  SPACES(' ');

  private static final int SAMPLE = 300;
  // The share of the lines that a separator must split. Titles and notes make up the rest.
  private static final double MOST = 0.5;
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"(?!\\S)|\\S+");
  private static final Pattern WORDS_AND_DECIMAL_COMMA =
      Pattern.compile("[^\\s,]+ +[^\\s,]+ +-?\\d+(,\\d+)?\\s*");

  // NetworkX ends each line with the edge's attributes.
  private static final Pattern ATTRIBUTES =
      Pattern.compile("(?<=\\s)\\{(?:.*?'weight': ([^,}]+))?.*}\\s*$");

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  static Separator of(String text, ReadingContext reading) {
    Separator separator =
        reading
            .choice(
                "separator", Arrays.stream(values()).map(Separator::text).toArray(String[]::new))
            .map(name -> valueOf(name.toUpperCase(Locale.ROOT)))
            .orElseGet(() -> detect(text));
    reading.note("The separator is " + separator.text() + ".");
    return separator;
  }

  private String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Separator detect(String text) {
    List<String> all = text.lines().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
    List<String> plain = all.stream().filter(line -> !Comments.looksLikeOne(line)).toList();
    List<String> lines = plain.isEmpty() ? all : plain;
    if (lines.stream().skip(1).allMatch(WORDS_AND_DECIMAL_COMMA.asMatchPredicate())
        && lines.size() > 1) {
      return SPACES;
    }
    return Arrays.stream(values())
        .filter(
            separator ->
                lines.stream()
                            .filter(
                                line ->
                                    ATTRIBUTES
                                            .matcher(line)
                                            .replaceFirst("")
                                            .replaceAll("\"[^\"]*\"", "q")
                                            .strip()
                                            .indexOf(separator.character)
                                        >= 0)
                            .count()
                        >= MOST * lines.size()
                    && (separator == SPACES || !separator.onlyInOneColumn(lines)))
        .findFirst()
        .orElse(SPACES);
  }

  /** Whether another separator splits more lines, so that this one is a part of some names. */
  private boolean onlyInOneColumn(List<String> lines) {
    ToLongFunction<Separator> split =
        separator -> lines.stream().filter(line -> line.indexOf(separator.character) >= 0).count();
    return Stream.of(TAB, SEMICOLON, COMMA)
        .anyMatch(
            other ->
                split.applyAsLong(other) > split.applyAsLong(this) && other.compareTo(this) > 0);
  }

  /** The rows that are not empty. */
  List<Row> split(String text) {
    List<Row> rows = new ArrayList<>();
    if (this == SPACES) {
      text.lines()
          .forEach(
              line ->
                  rows.add(
                      Row.of(
                          rows.size() + 1,
                          WORD.matcher(ATTRIBUTES.matcher(line).replaceFirst("$1"))
                              .results()
                              .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                              .map(QuotedLines::restore))));
    } else {
      parse(text, rows);
    }
    rows.removeIf(row -> row.width() == 0);
    return rows;
  }

  private void parse(String text, List<Row> rows) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(character);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(1 + text.lines().mapToInt(String::length).max().orElse(0) + SAMPLE);
    settings.setReadInputOnSeparateThread(false);
    int line = 1;
    for (String[] fields : new CsvParser(settings).iterate(new StringReader(text))) {
      rows.add(Row.of(line, Arrays.stream(fields).map(QuotedLines::restore)));
      long breaks =
          Arrays.stream(fields)
              .mapToLong(field -> field.chars().filter(c -> c == '\n').count())
              .sum();
      if (breaks > 0
          && Arrays.stream(fields)
              .anyMatch(field -> field.indexOf('\n') >= 0 && field.indexOf(character) >= 0)) {
        throw new Unreadable(
            line,
            "a quote is not closed, so that the next rows have become part of a name. Close it, or"
                + " remove it.");
      }
      line += (int) breaks + 1;
    }
  }
}
