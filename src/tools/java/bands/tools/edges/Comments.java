package bands.tools.edges;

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

  static String blank(String text, Separator separator, Reading reading) {
    String[] lines = text.split("\n", -1);
    int[] marked = IntStream.range(0, lines.length).filter(i -> looksLikeOne(lines[i])).toArray();
    boolean allAreComments =
        reading
            .flag("comments")
            .orElseGet(() -> marked.length == 0 || areComments(lines, marked, separator));
    int[] comments =
        Arrays.stream(marked)
            .filter(i -> allAreComments || CERTAIN.matcher(lines[i]).find())
            .filter(i -> !isHeader(lines[i], separator))
            .toArray();
    Arrays.stream(marked)
        .filter(i -> isHeader(lines[i], separator))
        .forEach(i -> lines[i] = MARKED.matcher(lines[i]).replaceFirst("").stripLeading());
    boolean matrixMarket = text.startsWith("%%MatrixMarket");
    Arrays.stream(comments).forEach(i -> lines[i] = "");
    if (comments.length > 0) {
      reading.note(
          "Skipped " + comments.length + " comment " + (comments.length == 1 ? "line." : "lines."));
    }
    if (matrixMarket) {
      IntStream.range(0, lines.length)
          .filter(i -> !lines[i].isBlank())
          .findFirst()
          .ifPresent(
              i -> {
                lines[i] = "";
                reading.note("Skipped line " + (i + 1) + ", which holds the size of the matrix.");
              });
    }
    return String.join("\n", lines);
  }

  /** A comment that names the columns, as in "# source target". */
  private static boolean isHeader(String line, Separator separator) {
    List<Row> rows =
        line.contains("\"")
            ? List.of()
            : separator.split(MARKED.matcher(line).replaceFirst("").strip());
    return rows.size() == 1
        && Columns.isKnownHeader(rows.get(0))
        && rows.get(0).width() <= 3
        && rows.get(0).fields().stream().allMatch(Columns::isKnownName);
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
          && !isHeader(lines[i], separator)
          && separator.split(lines[i].replace("\"", "")).get(0).width() == width) {
        throw new Unreadable(
            i + 1L,
            Reading.quote(lines[i])
                + " may be a comment or a row. Give -Dcomments=true to skip such lines, or"
                + " -Dcomments=false to read them.");
      }
    }
    return true;
  }
}
