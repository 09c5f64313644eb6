package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Blanks the lines that are no rows, so that the others keep their numbers. */
final class Comments {
  private static final Pattern MARKED = Pattern.compile("^\\s*(#|%|//)");
  // A mark that no name starts with: a space or another mark follows it. Or a code fence, or
  // Excel's hint.
  private static final Pattern CERTAIN =
      Pattern.compile("^\\s*((#|%|//)([\\s#%]|$)|```|\"?sep=.\"?$)");

  private Comments() {}

  static boolean looksLikeOne(String line) {
    return MARKED.matcher(line).find() || CERTAIN.matcher(line).find();
  }

  static String blank(String text, Separator separator, Banner banner, ReadingContext reading) {
    String[] lines = text.split("\n", -1);
    int wide = wideHeader(lines, separator);
    for (int i = 0; i < lines.length; i++) {
      if (banner == Banner.NONE
          && looksLikeOne(lines[i])
          && (i == wide || isHeader(lines[i], separator))) {
        lines[i] = unmarked(lines[i]);
      }
    }
    int[] marked = IntStream.range(0, lines.length).filter(i -> looksLikeOne(lines[i])).toArray();
    boolean allAreComments =
        banner != Banner.NONE
            || reading
                .flag("comments")
                .orElseGet(() -> marked.length == 0 || areComments(lines, marked, separator));
    int[] comments =
        Arrays.stream(marked)
            .filter(i -> allAreComments || CERTAIN.matcher(lines[i]).find())
            .toArray();
    Arrays.stream(comments).forEach(i -> lines[i] = "");
    if (comments.length > 0) {
      reading.note(
          "Skipped " + comments.length + " comment " + (comments.length == 1 ? "line." : "lines."));
    }
    return String.join("\n", lines);
  }

  private static String unmarked(String line) {
    return MARKED.matcher(line).replaceFirst("").stripLeading();
  }

  /**
   * The marked line right above the rows, if it names as many columns as they have, and the weights
   * among them; or else -1.
   */
  private static int wideHeader(String[] lines, Separator separator) {
    int[] top =
        IntStream.range(0, lines.length).filter(i -> !lines[i].isBlank()).limit(1_000).toArray();
    int first = (int) Arrays.stream(top).takeWhile(i -> looksLikeOne(lines[i])).count();
    if (first == 0 || first == top.length) {
      return -1;
    }
    List<Row> rows =
        separator.split(
            (unmarked(lines[top[first - 1]]) + "\n" + lines[top[first]]).replace("\"", ""));
    if (rows.size() < 2
        || rows.get(0).width() != rows.get(1).width()
        || rows.get(0).fields().stream().anyMatch(Weights::isNumber)) {
      return -1;
    }
    boolean prose = CERTAIN.matcher(lines[top[first - 1]]).find();
    boolean ends = ColumnNames.isKnownHeader(rows.get(0));
    boolean weights = ColumnNames.weight(rows.get(0)).isPresent();
    return (prose ? ends && weights : ends || weights) ? top[first - 1] : -1;
  }

  /** A comment that names the columns, as in "# source target". */
  private static boolean isHeader(String line, Separator separator) {
    List<Row> rows = line.contains("\"") ? List.of() : separator.split(unmarked(line));
    return rows.size() == 1
        && ColumnNames.isKnownHeader(rows.get(0))
        && rows.get(0).width() <= 3
        && rows.get(0).fields().stream().allMatch(ColumnNames::isKnown);
  }

  /** A line such as "#java,#python" may be a row, or a row that someone has switched off. */
  private static boolean areComments(String[] lines, int[] marked, Separator separator) {
    List<Row> sample =
        separator.split(
            Arrays.stream(lines)
                .filter(line -> !CERTAIN.matcher(line).find())
                .limit(10_000)
                .map(line -> line.replace("\"", ""))
                .collect(Collectors.joining("\n")));
    int width = Row.usualWidth(sample);
    if (sample.stream()
        .anyMatch(row -> row.width() == width && MARKED.matcher(row.field(1)).find())) {
      return false;
    }
    for (int i : marked) {
      if (!CERTAIN.matcher(lines[i]).find()
          && Row.usualWidth(separator.split(lines[i].replace("\"", ""))) == width) {
        throw new Unreadable(
            i + 1L,
            ReadingContext.quote(lines[i]) + " may be a comment or a row.",
            List.of(
                new Choice("comments", "true", "such lines are comments"),
                new Choice("comments", "false", "such lines are rows")));
      }
    }
    return true;
  }
}
